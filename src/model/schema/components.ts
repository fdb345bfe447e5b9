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
      alignment: z
        .enum(TEXT_ALIGNMENTS)
        .optional()
        .describe("Where the lines sit. Leading and trailing mirror in right-to-left languages."),
      max_lines: z.int().min(1).optional().describe("Cuts longer text with an ellipsis."),
    })
    .describe("A paragraph or a heading."),

  image: z
    .strictObject({
      src: image.describe("A file in the document's folder or below, which is inlined, or a URL."),
      alt: text.optional().describe("For screen readers. Leave out for decoration."),
      aspect_ratio: aspectRatio.optional().describe('Such as "16:9".'),
      fit: z
        .enum(["cover", "contain", "fill"])
        .default("cover")
        .describe("cover crops, contain shows all of it, fill stretches."),
    })
    .describe("A picture."),

  video: z
    .strictObject({
      src: video.describe("A file in the document's folder or below, which is inlined, or a URL."),
      poster: image.optional().describe("Shown until the video plays."),
      autoplay: z.boolean().default(true).describe("Starts by itself."),
      loop: z.boolean().default(true).describe("Starts again at its end."),
      muted: z.boolean().default(true).describe("Phones autoplay muted video only."),
    })
    .describe("An inline video."),

  cta_button: withAction(
    { text: text.describe("The button's label."), subtitle: text.optional().describe("A smaller second line.") },
    "purchase",
  ).describe("A button. Buys the selected product unless it has another action."),

  product_picker: z
    .strictObject({
      layout: z
        .enum(["horizontal", "vertical", "cards"])
        .default("horizontal")
        .describe("Tiles side by side, rows, or taller cards."),
      show_price: z.boolean().default(true).describe("Shows each plan's price and period."),
      show_savings_badge: z.boolean().optional().describe("On by default for cards, or when savings_text is set."),
      savings_text: text.optional().describe('Replaces "Save 58%". In it, products.selected is the option itself.'),
      selected_border_color: color.optional().describe("Outlines the selected plan."),
    })
    .describe("The document's products as a radio group."),

  feature_list: z
    .strictObject({
      items: z
        .array(
          z.strictObject({
            icon: icon.optional().describe("A Lucide name, a common SF Symbol name or an emoji."),
            text: richText.describe("The benefit. **Bold** marks work."),
          }),
        )
        .describe("The lines."),
      icon_color: color.optional().describe("The colour of every icon."),
      card_per_item: z.boolean().default(false).describe("Puts each line on a card of its own."),
    })
    .describe("What the user gets, a line each."),

  link_row: z
    .strictObject({
      links: z
        .array(withAction({ text: text.describe("The link's label.") }))
        .describe("Each with its text and an action. A url alone opens it."),
      separator: text.optional().describe("Drawn between the links."),
    })
    .describe("Small links, such as restore, terms and privacy."),

  stack: withAction(
    {
      direction: z
        .enum(["vertical", "horizontal", "z"])
        .default("vertical")
        .describe("A column, a row, or layers on top of each other."),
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

  divider: z
    .strictObject({
      color: color.optional().describe("The line's colour."),
      thickness: pixels.optional().describe("In px."),
    })
    .describe("A line."),

  badge: z
    .strictObject({
      text: text.describe("The label."),
      variant: z.enum(["filled", "outlined", "soft"]).default("filled").describe("How the pill is drawn."),
    })
    .describe("A short label in a pill."),

  rating: z
    .strictObject({
      value: z.number().min(0).describe("How many stars are filled, such as 4.8."),
      count: z.int().min(0).optional().describe("How many ratings."),
      label: text.optional().describe("Words beside the stars."),
      max_stars: z.int().min(1).max(10).default(5).describe("How many stars there are."),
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
      label: text.optional().describe("Words beside the time."),
    })
    .refine(
      (props) => (props.duration_seconds === undefined) !== (props.ends_at === undefined),
      'A countdown needs either "duration_seconds" or "ends_at", and not both.',
    )
    .describe("Hours, minutes and seconds left."),

  drawer: z
    .strictObject({
      title: text.describe("Tapped to fold and unfold."),
      expanded: z.boolean().default(true).describe("Starts open."),
    })
    .describe("Children that fold away under a title."),

  carousel: z
    .strictObject({
      auto_scroll: z.boolean().default(false).describe("Turns its pages by itself."),
      interval_ms: milliseconds.min(100).default(3000).describe("How long each page stays, with auto_scroll."),
    })
    .describe("Its children side by side, one at a time."),

  slides: z
    .strictObject({ pages: z.array(slide).describe("Each page is a list of components.") })
    .describe("Pages to swipe through."),

  toggle: z
    .strictObject({
      label: text.describe("Words beside the switch."),
      default_value: z.boolean().default(false).describe("Starts on."),
      linked_product: product.optional().describe("A slot that is selected while the switch is on."),
    })
    .describe("A switch. Its value is widget.<id>.value."),

  survey: z
    .strictObject({
      question: text.describe("Shown above the options."),
      options: z.array(text).describe("The answers to choose from."),
      allow_multiple: z.boolean().default(false).describe("Lets the user choose several."),
    })
    .describe("A question. Its answer is widget.<id>.value, and goes to the app as a custom action."),

  text_field: z
    .strictObject({
      placeholder: text.optional().describe("Also the field's name for screen readers."),
      initial_value: text.optional().describe("What the field holds at first."),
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
        .default("text")
        .describe("Which keyboard opens."),
      obscure_text: z.boolean().default(false).describe("Hides what is typed, as for a password."),
    })
    .describe("One line of input. Its value is widget.<id>.value."),

  custom_view: z
    .strictObject({
      view_name: z.string().min(1).describe("The name that the view is registered under."),
      custom_data: data.optional().describe("Handed to the view's function."),
    })
    .describe("A mount point for window.paywall.registerView(name, fn)."),
};

export type ComponentType = keyof typeof componentProps;

export const COMPONENT_TYPES = Object.keys(componentProps) as [ComponentType, ...ComponentType[]];
export const CONTAINERS: readonly ComponentType[] = ["stack", "drawer", "carousel"];
/** The components that have a `widget.<id>.value`. */
export const WIDGETS: readonly ComponentType[] = ["toggle", "survey", "text_field"];
