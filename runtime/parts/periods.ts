// Period words for a page in any language but English alone.
import { type PeriodTable, periodWordsFrom } from "../../src/logic/periods.js";
import type { Page } from "../page.js";

export default (page: Page): unknown =>
  page.beforeUpdate.unshift(() => {
    page.periodWords = periodWordsFrom((page.plan.periods as PeriodTable[])[page.scope.language || 0] as PeriodTable);
  });
