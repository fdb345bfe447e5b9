// Several screens in one page: history, focus and page views.
import type { Page } from "../page.js";

export default (page: Page): void => {
  const { scope } = page;
  const ids = page.plan.screens as string[];
  const history: number[] = [];
  let viewed = scope.screen;

  const report = (): unknown =>
    page.track("screen_page_view", { page_id: ids[scope.screen], page_index: scope.screen });

  Object.assign(page.operators, {
    // Past either end there is nothing to show, and a button that did nothing would trap the user.
    go(index: number) {
      if (index >= ids.length) return page.send("close");
      if (index !== scope.screen) history.push(scope.screen);
      scope.screen = index;
    },
    next: () => page.run(["go", scope.screen + 1]),
    back() {
      if (history.length) scope.screen = history.pop() as number;
      else page.send("close");
    },
  });
  page.onShow.push(report);
  page.afterUpdate.push(() => {
    if (viewed === scope.screen) return;
    viewed = scope.screen;
    (document.querySelectorAll<HTMLElement>(".content")[viewed] as HTMLElement).focus({ preventScroll: true });
    report();
  });
};
