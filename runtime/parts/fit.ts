// With scrolling turned off, turns it back on while a control would otherwise be out of reach.
import type { Page } from "../page.js";

export default (page: Page): void => {
  const fit = (): void => {
    for (const content of document.querySelectorAll<HTMLElement>(".content")) {
      const edge = content.getBoundingClientRect().bottom - content.scrollTop;
      const controls = [...content.querySelectorAll("button,input,summary,[role=button]")];
      const overflow = controls.some((control) => control.getBoundingClientRect().bottom > edge + 1) ? "auto" : "";
      if (content.style.overflowY !== overflow) content.style.overflowY = overflow;
    }
  };
  page.afterUpdate.push(fit);
  // Android lays the page out only after it is shown, and pictures take their height when they load.
  addEventListener("resize", fit);
  addEventListener("load", fit);
};
