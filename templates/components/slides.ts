import type { View } from "../context.js";
import { PAGER, pager } from "./pager.js";

export const slides: View<"slides"> = {
  css: PAGER,
  gap: 16,
  render(component, page) {
    const pages = component.props.pages.map((slide) => slide.components);
    return page.within({ slides: component.id }, () => pager(component, pages, { reports: 1 }, page));
  },
};
