// Period words for a page that is in English alone.
import { english } from "../../src/logic/english.js";
import type { Page } from "../page.js";

export default (page: Page): void => {
  page.periodWords = english;
};
