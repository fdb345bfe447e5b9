// The size, weight and font role of each text style.
import type { FontRole } from "./paywall.js";
import type { TEXT_STYLES } from "./schema/components.js";

export const TEXT_STYLE: Record<(typeof TEXT_STYLES)[number], [px: number, weight: number, role: FontRole]> = {
  largeTitle: [34, 700, "display"],
  title1: [28, 700, "display"],
  title: [28, 700, "display"],
  title2: [22, 700, "display"],
  title3: [20, 600, "display"],
  headline: [17, 600, "heading"],
  body: [17, 400, "body"],
  callout: [16, 400, "body"],
  subheadline: [15, 400, "heading"],
  footnote: [13, 400, "mono"],
  caption: [12, 400, "mono"],
  caption2: [11, 400, "mono"],
};
