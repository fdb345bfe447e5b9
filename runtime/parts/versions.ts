// Version comparisons.
import { versionOperators } from "../../src/logic/versions.js";
import type { Page } from "../page.js";

export default (page: Page): unknown => Object.assign(page.operators, versionOperators);
