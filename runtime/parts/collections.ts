// Tests on lists and strings.
import { collectionOperators } from "../../src/logic/collections.js";
import type { Page } from "../page.js";

export default (page: Page): unknown => Object.assign(page.operators, collectionOperators);
