// The style properties and their blocks. Plain data, so that the studio can read it without the schemas.

const SIDES = ["", "_horizontal", "_vertical", "_top", "_bottom", "_left", "_right"] as const;
type Sided<Name extends string> = `${Name}${(typeof SIDES)[number]}`;

const sided = <Name extends string, Kind>(name: Name, kind: Kind) =>
  Object.fromEntries(SIDES.map((side) => [name + side, kind])) as Record<Sided<Name>, Kind>;

/** Each property with the kind of value that it holds, in the order in which later ones override earlier ones. */
export const BLOCKS = {
  typography: {
    font_family: "family",
    font_size: "pixels",
    font_weight: "weight",
    line_height: "pixels",
    letter_spacing: "offset",
    color: "color",
    text_color: "color",
    alignment: "alignment",
  },
  size: {
    width: "length",
    height: "length",
    min_width: "length",
    min_height: "length",
    max_width: "length",
    max_height: "length",
  },
  spacing: { ...sided("margin", "offset" as const), ...sided("padding", "pixels" as const) },
  background: { background_color: "color", background_gradient: "gradient", background_image: "image" },
  border: { border_width: "pixels", border_color: "color", corner_radius: "length" },
  appearance: { opacity: "fraction", glow_color: "color", visibility: "visibility" },
} as const;

export type BlockName = keyof typeof BLOCKS;
export type StyleProperty = { [B in BlockName]: keyof (typeof BLOCKS)[B] }[BlockName];
export type ValueKind = { [B in BlockName]: (typeof BLOCKS)[B][keyof (typeof BLOCKS)[B]] }[BlockName];

export const BLOCK_NAMES = Object.keys(BLOCKS) as BlockName[];
export const PROPERTY_KINDS: Record<StyleProperty, ValueKind> = Object.assign({}, ...Object.values(BLOCKS));

export const blockOf = (property: StyleProperty): BlockName =>
  BLOCK_NAMES.find((block) => property in BLOCKS[block]) as BlockName;

export const TEXT_ALIGNMENTS = ["leading", "left", "center", "trailing", "right"] as const;
