import type { View } from "../context.js";
import { PAGER, pager } from "./pager.js";

export const carousel: View<"carousel"> = {
  css: PAGER,
  gap: 16,
  render(component, page) {
    const { auto_scroll, interval_ms } = component.props;
    const pages = component.children.map((child) => [child]);
    return pager(component, pages, auto_scroll ? { interval: interval_ms } : {}, page);
  },
};
