// Several languages, matched by the "best_fit" rule.
import { matchBestFit } from "../../src/logic/locales.js";
import { pickLanguage } from "../language.js";
import type { Page } from "../page.js";

export default (page: Page): void => pickLanguage(page, matchBestFit);
