// Hands autoplaying video over to users who asked for reduced motion.
import { prefersCalm } from "../media.js";
import type { Page } from "../page.js";

export default (page: Page): void => {
  page.setters.calm = (video: HTMLVideoElement) => {
    if (!prefersCalm()) return;
    video.autoplay = false;
    // A silent loop is decoration, and its poster serves as well.
    video.controls = !(video.loop && video.hasAttribute("muted"));
    video.pause();
  };
};
