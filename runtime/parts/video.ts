// Hands autoplaying video over to users who asked for reduced motion.
import { prefersCalm } from "../media.js";
import type { Page } from "../page.js";

export default (page: Page): void => {
  page.setters.calm = (video: HTMLVideoElement) => {
    if (!prefersCalm()) return;
    video.autoplay = false;
    video.controls = true;
    video.pause();
  };
};
