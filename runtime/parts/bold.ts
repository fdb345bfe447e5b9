// Live text with bold runs. The runs are fixed when the page is compiled; a value only fills them.
import type { Page } from "../page.js";

export default (page: Page): void => {
  page.operators.bold = (...runs: string[]) => runs;
  page.setters.text = (element: Element, text: string | string[]) => {
    element.textContent = "";
    (Array.isArray(text) ? text : [text]).forEach((run, i) => {
      (i % 2 ? element.appendChild(document.createElement("b")) : element).append(run);
    });
  };
};
