import type { View } from "../context.js";
import { MEDIA, placeholder } from "./media.js";

export const video: View<"video"> = {
  css: MEDIA,
  gap: 16,
  render(component, page) {
    const { src, poster, autoplay, loop, muted } = component.props;
    if (!src.url && !poster?.url) return placeholder(page.root(component, "media placeholder"), page);
    const bindings = { src: src.url || undefined, poster: poster?.url || undefined, calm: autoplay ? {} : undefined };
    const attributes = page.root(component, "media", bindings, (style) => style.add("object-fit:cover"));
    // Phones refuse to autoplay with sound, which would leave a video that nobody can start.
    return (
      <video playsInline autoplay={autoplay} loop={loop} muted={muted} controls={!autoplay || !muted} {...attributes} />
    );
  },
};
