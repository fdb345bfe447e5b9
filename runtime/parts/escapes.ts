// Live values inside URLs and styles.
import { escapeOperators } from "../../src/logic/escapes.js";
import type { Page } from "../page.js";

export default (page: Page): unknown => Object.assign(page.operators, escapeOperators);
