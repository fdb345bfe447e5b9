// The registry of views: one line a component.
import type { ComponentType } from "../../src/model/schema/components.js";
import type { View } from "../context.js";
import { badge } from "./badge.js";
import { carousel } from "./carousel.js";
import { countdownTimer } from "./countdown-timer.js";
import { ctaButton } from "./cta-button.js";
import { customView } from "./custom-view.js";
import { divider } from "./divider.js";
import { drawer } from "./drawer.js";
import { featureList } from "./feature-list.js";
import { image } from "./image.js";
import { linkRow } from "./link-row.js";
import { productPicker } from "./product-picker.js";
import { rating } from "./rating.js";
import { slides } from "./slides.js";
import { spacer } from "./spacer.js";
import { stack } from "./stack.js";
import { survey } from "./survey.js";
import { text } from "./text.js";
import { textField } from "./text-field.js";
import { toggle } from "./toggle.js";
import { video } from "./video.js";

export const VIEWS: { [T in ComponentType]: View<T> } = {
  badge,
  carousel,
  countdown_timer: countdownTimer,
  cta_button: ctaButton,
  custom_view: customView,
  divider,
  drawer,
  feature_list: featureList,
  image,
  link_row: linkRow,
  product_picker: productPicker,
  rating,
  slides,
  spacer,
  stack,
  survey,
  text,
  text_field: textField,
  toggle,
  video,
};
