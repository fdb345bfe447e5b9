// The props of each component type.
import { z } from "zod";
import { TEXT_ALIGNMENTS } from "../style-blocks.js";
import { withAction } from "./action.js";
import { color, data, icon, image, milliseconds, pixels, product, richText, slide, text, video } from "./values.js";

export const TEXT_STYLES = [
  "largeTitle",
  "title1",
  "title",
  "title2",
  "title3",
  "headline",
  "body",
  "callout",
  "subheadline",
  "footnote",
  "caption",
  "caption2",
] as const;

const STACK_ALIGNMENTS = [
  ...TEXT_ALIGNMENTS,
  "top",
  "bottom",
  "topLeading",
  "topTrailing",
  "bottomLeading",
  "bottomTrailing",
  "stretch",
] as const;

const aspectRatio = z
  .union(
    [z.number().min(0.01).max(100), z.string().regex(/^\s*\d*\.?\d+\s*([:/]\s*\d*\.?\d+\s*)?$/)],
    'Expected a ratio such as "16:9".',
  )
  .transform((ratio) => {
    const [width = 1, height = 1] = String(ratio).split(/[:/]/).map(Number);
    return width / height;
  })
  .refine((ratio) => ratio >= 0.01 && ratio <= 100, 'Expected a ratio such as "16:9", with neither side zero.');

export const componentProps = {
  text: z
    .strictObject({
      content: richText.describe("The text. **Bold** marks and {{ expressions }} work."),
      text_style: z.enum(TEXT_STYLES).default("body").describe("Size and weight; follows the user's text size."),
      alignment: z.enum(TEXT_ALIGNMENTS).optional(),
      max_lines: z.int().min(1).optional().describe("Cuts longer text with an ellipsis."),
    })
    .describe("A paragraph or a heading."),

  image: z
    .strictObject({
      src: image.describe("A file in the document's folder or below, which is inlined, or a URL."),
      alt: text.optional().describe("For screen readers. Leave out for decoration."),
      aspect_ratio: aspectRatio.optional().describe('Such as "16:9".'),
      fit: z.enum(["cover", "contain", "fill"]).default("cover"),
    })
    .describe("A picture."),

  video: z
    .strictObject({
      src: video.describe("A file in the document's folder or below, which is inlined, or a URL."),
      poster: image.optional().describe("Shown until the video plays."),
      autoplay: z.boolean().default(true),
      loop: z.boolean().default(true),
      muted: z.boolean().default(true).describe("Phones autoplay muted video only."),
    })
    .describe("An inline video."),

  cta_button: withAction(
    { text: text.describe("The button's label."), subtitle: text.optional().describe("A smaller second line.") },
    "purchase",
  ).describe("A button. Buys the selected product unless it has another action."),

  product_picker: z
    .strictObject({
      layout: z.enum(["horizontal", "vertical", "cards"]).default("horizontal"),
      show_price: z.boolean().default(true),
      show_savings_badge: z.boolean().optional().describe("On by default for cards, or when savings_text is set."),
      savings_text: text.optional().describe('Replaces "Save 58%". In it, products.selected is the option itself.'),
      selected_border_color: color.optional(),
    })
    .describe("The document's products as a radio group."),

  feature_list: z
    .strictObject({
      items: z.array(
        z.strictObject({
          icon: icon.optional().describe("A Lucide name, a common SF Symbol name or an emoji."),
          text: richText,
        }),
      ),
      icon_color: color.optional(),
      card_per_item: z.boolean().default(false),
    })
    .describe("What the user gets, a line each."),

  link_row: z
    .strictObject({
      links: z.array(withAction({ text })),
      separator: text.optional().describe("Drawn between the links."),
    })
    .describe("Small links, such as restore, terms and privacy."),

  stack: withAction(
    {
      direction: z.enum(["vertical", "horizontal", "z"]).default("vertical"),
      spacing: pixels.optional().describe("Between the children, in px."),
      alignment: z.enum(STACK_ALIGNMENTS).optional().describe("Across the direction; in a z stack, both ways."),
      distribution: z
        .enum(["start", "center", "end", "space_between", "space_around", "space_evenly"])
        .optional()
        .describe("Along the direction."),
      grow: z.boolean().default(false).describe("Takes its share of the free height around it."),
      scroll: z.boolean().default(false).describe("Scrolls along its direction when its children do not fit."),
    },
    "none",
  ).describe("Lays out its children. With an action it can be tapped, as a plan card of your own."),

  spacer: z
    .strictObject({ grow: z.boolean().default(false).describe("Also takes its share of the page's free height.") })
    .describe("16 px of room, or style.height. In a horizontal stack it takes what is left."),

  divider: z.strictObject({ color: color.optional(), thickness: pixels.optional() }).describe("A line."),

  badge: z
    .strictObject({ text, variant: z.enum(["filled", "outlined", "soft"]).default("filled") })
    .describe("A short label in a pill."),

  rating: z
    .strictObject({
      value: z.number().min(0),
      count: z.int().min(0).optional().describe("How many ratings."),
      label: text.optional(),
      max_stars: z.int().min(1).max(10).default(5),
    })
    .refine((props) => props.value <= props.max_stars, {
      path: ["value"],
      error: "The value is above max_stars. Lower it, or raise max_stars.",
    })
    .describe("Stars."),

  countdown_timer: z
    .strictObject({
      duration_seconds: z.number().min(0).max(1e9).optional().describe("Counts from when the page is shown."),
      ends_at: z.iso
        .datetime({ offset: true, error: 'Expected a time with its zone, such as "2030-01-31T23:59:00Z".' })
        .optional()
        .describe("An ISO 8601 time with its zone."),
      label: text.optional(),
    })
    .refine(
      (props) => (props.duration_seconds === undefined) !== (props.ends_at === undefined),
      'A countdown needs either "duration_seconds" or "ends_at", and not both.',
    )
    .describe("Hours, minutes and seconds left."),

  drawer: z
    .strictObject({ title: text, expanded: z.boolean().default(true) })
    .describe("Children that fold away under a title."),

  carousel: z
    .strictObject({ auto_scroll: z.boolean().default(false), interval_ms: milliseconds.min(100).default(3000) })
    .describe("Its children side by side, one at a time."),

  slides: z
    .strictObject({ pages: z.array(slide).describe("Each page is a list of components.") })
    .describe("Pages to swipe through."),

  toggle: z
    .strictObject({
      label: text,
      default_value: z.boolean().default(false),
      linked_product: product.optional().describe("A slot that is selected while the switch is on."),
    })
    .describe("A switch. Its value is widget.<id>.value."),

  survey: z
    .strictObject({ question: text, options: z.array(text), allow_multiple: z.boolean().default(false) })
    .describe("A question. Its answer is widget.<id>.value, and goes to the app as a custom action."),

  text_field: z
    .strictObject({
      placeholder: text.optional().describe("Also the field's name for screen readers."),
      initial_value: text.optional(),
      keyboard_type: z
        .enum([
          "text",
          "default",
          "name",
          "multiline",
          "email",
          "emailAddress",
          "number",
          "decimal",
          "phone",
          "url",
          "datetime",
          "streetAddress",
          "visiblePassword",
        ])
        .default("text"),
      obscure_text: z.boolean().default(false),
    })
    .describe("One line of input. Its value is widget.<id>.value."),

  custom_view: z
    .strictObject({
      view_name: z.string().min(1),
      custom_data: data.optional().describe("Handed to the view's function."),
    })
    .describe("A mount point for window.paywall.registerView(name, fn)."),
};

export type ComponentType = keyof typeof componentProps;

export const COMPONENT_TYPES = Object.keys(componentProps) as [ComponentType, ...ComponentType[]];
export const CONTAINERS: readonly ComponentType[] = ["stack", "drawer", "carousel"];
/** The components that have a `widget.<id>.value`. */
export const WIDGETS: readonly ComponentType[] = ["toggle", "survey", "text_field"];
