// The kinds of value that a prop can hold. Those that mean something only within their document (a text may name a
// slot, a `src` a file) parse to a `Deferred`, which lowering replaces with the type that the schema declares.
import { z } from "zod";
import type { Expr } from "../../logic/expression.js";
import type { Color } from "../colors.js";
import type { Action, Asset, Slide, StyleValue, Text } from "../paywall.js";

export interface Resolved {
  text: Text;
  richText: Text;
  color: StyleValue<Color>;
  pixels: StyleValue;
  image: Asset;
  video: Asset;
  /** The name of a Lucide icon, or an emoji. */
  icon: string;
  product: number;
  data: Expr;
  slide: Slide;
  action: Action[];
}

export class Deferred {
  readonly kind: keyof Resolved;
  readonly raw: unknown;

  constructor(kind: keyof Resolved, raw: unknown) {
    this.kind = kind;
    this.raw = raw;
  }
}

export const defer = <K extends keyof Resolved>(kind: K, raw: unknown): Resolved[K] =>
  new Deferred(kind, raw) as unknown as Resolved[K];

const deferred = <K extends keyof Resolved, S extends z.ZodType>(kind: K, schema: S) =>
  schema.transform((raw) => defer(kind, raw));

export const scalar = z.union([z.string(), z.number(), z.boolean()], "Expected a string, a number, true or false.");
export const numberOrText = z.union(
  [z.number(), z.string()],
  "Expected a number, or a string that holds one or an expression.",
);

/** Stands in a schema's input type for a piece of the format, which `document-types.ts` puts in its place. */
export interface Placeholder<Name extends string> {
  readonly "~piece": Name;
}

/** A piece that is checked where it is lowered. The JSON Schema knows each by identity, and refers to its definition. */
export const placeholder = <Name extends string>() => z.unknown() as z.ZodType<unknown, Placeholder<Name>>;

/** Components are checked one by one, so that a fault in one does not hide the faults of the next. */
export const child = placeholder<"child">();
export const componentList = z.array(child);
/** Checked by its shape: a test or a group. */
export const condition = placeholder<"condition">();

export const text = deferred("text", z.string());
export const richText = deferred("richText", z.string());
export const color = deferred("color", z.string());
export const pixels = deferred("pixels", numberOrText);
export const image = deferred("image", z.string());
export const video = deferred("video", z.string());
export const icon = deferred("icon", z.string());
export const product = deferred("product", z.string());
export const data = deferred("data", z.record(z.string(), z.unknown()));
export const slide = deferred("slide", componentList);

/** Timers overflow past 24 days, and then fire at once. */
export const milliseconds = z.number().min(0).max(86_400_000);
