// The compact dialect: what a paywall says, without how it is laid out.
import { z } from "zod";
import { common } from "./document.js";
import { numberOrText } from "./values.js";

export const compactDocument = z.strictObject({
  ...common,
  id: z.string().regex(/^[a-z0-9_]+$/, "An id is lower-case letters, digits and underscores, as in premium_v3."),
  name: z.string().describe("The page's title."),
  version: numberOrText.optional(),
  type: z.enum(["full_screen", "modal", "bottom_sheet", "inline"]),
  header: z.strictObject({
    title: z.string(),
    subtitle: z.string().optional(),
    image: z.string().optional().describe("A file in the document's folder or below, or a URL."),
  }),
  features: z
    .array(
      z.strictObject({
        icon: z.string().optional().describe("A Lucide name, an SF Symbol name or an emoji."),
        text: z.string(),
      }),
    )
    .optional(),
  products: z
    .array(
      z.strictObject({
        id: z.string().min(1).describe("The id that the app knows the product by; also its slot."),
        label: z.string(),
        badge: z.string().optional(),
        highlighted: z.boolean().optional().describe("Starts selected."),
      }),
    )
    .min(1)
    .max(4),
  cta: z.strictObject({
    text: z.string(),
    subtext: z.string().optional(),
    no_trial_text: z
      .string()
      .optional()
      .describe("Replaces text when the selected product has no free trial for this user."),
    no_trial_subtext: z.string().optional().describe("Replaces subtext then."),
  }),
  legal: z
    .strictObject({
      terms_url: z.string().optional(),
      privacy_url: z.string().optional(),
      restore_text: z.string().optional(),
      terms_text: z.string().optional().describe('Replaces the built-in "Terms".'),
      privacy_text: z.string().optional().describe('Replaces the built-in "Privacy".'),
    })
    .optional(),
});
