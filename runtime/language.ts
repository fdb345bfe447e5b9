// Picks the page's language before anything else is worked out. Its two parts differ only in how they match.
import { inLanguage } from "../src/logic/locales.js";
import { lookup, print } from "../src/logic/values.js";
import type { Page } from "./page.js";

export const pickLanguage = (page: Page, match: (asked: string, available: string[]) => number): void => {
  const { scope } = page;
  page.operators.lang = inLanguage(scope);
  page.beforeUpdate.unshift(() => {
    const asked =
      window.noCodesCustomLocale ||
      lookup(scope.device, "locale") ||
      lookup(scope.device, "language") ||
      navigator.language;
    scope.language = Math.max(0, match(print(asked), page.plan.locales as string[]));
  });
};
