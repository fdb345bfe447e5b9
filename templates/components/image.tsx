import type { View } from "../context.js";
import { MEDIA, placeholder } from "./media.js";

export const image: View<"image"> = {
  css: MEDIA,
  gap: 16,
  render(component, page) {
    const { src, alt, aspect_ratio, fit } = component.props;
    const ratio = aspect_ratio ? `aspect-ratio:${+aspect_ratio.toFixed(4)}` : "";
    if (!src.url) {
      const label = alt?.value ? { role: "img", "aria-label": alt.value } : {};
      return placeholder(
        page.root(component, "media placeholder", label, (style) => ratio && style.add(`height:auto;${ratio}`)),
        page,
      );
    }
    const attributes = page.root(component, "media", { src: src.url, alt: alt?.value }, (style) => {
      style.add(`object-fit:${fit}`);
      if (ratio) style.add(ratio);
    });
    return <img alt="" {...attributes} />;
  },
};
