// Several languages, matched by the "standard" rule.
import { matchStandard } from "../../src/logic/locales.js";
import { pickLanguage } from "../language.js";
import type { Page } from "../page.js";

export default (page: Page): void => pickLanguage(page, matchStandard);
