// The close button's delay, counted from when the page is shown.
import type { Page } from "../page.js";

export default (page: Page): unknown =>
  page.onShow.push(() =>
    setTimeout(() => {
      page.scope.closable = true;
      page.update();
    }, page.plan.closeDelay),
  );
