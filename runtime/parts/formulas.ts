// Arithmetic and the functions of a flow's formulas.
import { formulaOperators } from "../../src/logic/formulas.js";
import type { Page } from "../page.js";

export default (page: Page): unknown => Object.assign(page.operators, formulaOperators);
