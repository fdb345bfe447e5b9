// Icon names: Lucide's own, the SF Symbols common on paywalls, and emoji.
import { ICONS } from "../../../generated/icons.js";
import { lookup } from "../../logic/values.js";
import { nearest, type Path, quote } from "../../model/diagnostics.js";
import type { Lowering } from "./context.js";

/** SF Symbols by their name without `.fill`. Those that Lucide calls the same (`star`, `heart`) need no row. */
const SF_SYMBOLS: Record<string, string> = {
  checkmark: "check",
  "checkmark.circle": "circle-check",
  "checkmark.seal": "badge-check",
  "checkmark.shield": "shield-check",
  "checkmark.square": "square-check",
  xmark: "x",
  "xmark.circle": "circle-x",
  bolt: "zap",
  "lock.open": "lock-open",
  "lock.shield": "shield-check",
  person: "user",
  "person.2": "users",
  "person.3": "users",
  "person.crop.circle": "circle-user",
  icloud: "cloud",
  "icloud.and.arrow.up": "cloud-upload",
  "icloud.and.arrow.down": "cloud-download",
  "arrow.down.circle": "circle-arrow-down",
  "square.and.arrow.down": "download",
  "square.and.arrow.up": "share",
  "arrow.clockwise": "refresh-cw",
  "arrow.triangle.2.circlepath": "refresh-cw",
  "chart.bar": "chart-column",
  "chart.pie": "chart-pie",
  "chart.line.uptrend.xyaxis": "trending-up",
  "wand.and.stars": "wand-sparkles",
  "wand.and.rays": "wand",
  paintbrush: "paintbrush",
  paintpalette: "palette",
  photo: "image",
  "photo.on.rectangle": "images",
  "music.note": "music",
  "music.note.list": "list-music",
  "speaker.wave.2": "volume-2",
  "speaker.wave.3": "volume-2",
  waveform: "audio-waveform",
  "play.circle": "circle-play",
  "moon.stars": "moon-star",
  "moon.zzz": "moon-star",
  "sun.max": "sun",
  drop: "droplet",
  doc: "file",
  "doc.text": "file-text",
  envelope: "mail",
  message: "message-circle",
  "bubble.left": "message-circle",
  "bubble.left.and.bubble.right": "messages-square",
  magnifyingglass: "search",
  gear: "settings",
  gearshape: "settings",
  "slider.horizontal.3": "sliders-horizontal",
  nosign: "ban",
  "eye.slash": "eye-off",
  "bell.badge": "bell-ring",
  "bell.slash": "bell-off",
  "wifi.slash": "wifi-off",
  creditcard: "credit-card",
  "dollarsign.circle": "circle-dollar-sign",
  cart: "shopping-cart",
  bag: "shopping-bag",
  "hand.thumbsup": "thumbs-up",
  "hand.raised": "hand",
  iphone: "smartphone",
  ipad: "tablet",
  laptopcomputer: "laptop",
  desktopcomputer: "monitor",
  applewatch: "watch",
  "figure.run": "footprints",
  "figure.walk": "footprints",
  "fork.knife": "utensils",
  "brain.head.profile": "brain",
  graduationcap: "graduation-cap",
  "books.vertical": "library",
  paperplane: "send",
  airplane: "plane",
  location: "navigation",
  mappin: "map-pin",
  gamecontroller: "gamepad-2",
  rosette: "award",
  speedometer: "gauge",
  "questionmark.circle": "circle-question-mark",
  "info.circle": "info",
  "exclamationmark.triangle": "triangle-alert",
  "square.grid.2x2": "layout-grid",
  "list.bullet": "list",
  "bed.double": "bed-double",
  "face.smiling": "smile",
  "rectangle.stack": "layers",
  "square.stack.3d.up": "layers",
};

const EMOJI = /^(?=.*(?:[\p{Extended_Pictographic}\p{So}•→]|\u20e3))[^a-z<>&]{1,32}$/iu;

export function lowerIcon(name: string, at: Path, cx: Lowering): string {
  if (EMOJI.test(name)) return name;
  const symbol = name.trim().replace(/\.fill\b/g, "");
  const lucide = symbol
    .replace(/([a-z])([A-Z\d])/g, "$1-$2")
    .replace(/[_.\s]/g, "-")
    .toLowerCase();
  const plain = symbol.replace(/\.(circle|square)$/, "");
  // Both sets have a "bolt". The one on a paywall is lightning, not hardware.
  const found = [lookup(SF_SYMBOLS, symbol), symbol, lucide, lookup(SF_SYMBOLS, plain), plain].find(
    (candidate) => typeof candidate === "string" && Object.hasOwn(ICONS, candidate),
  );
  if (found) return found as string;
  const guess = nearest(symbol, [...Object.keys(ICONS), ...Object.keys(SF_SYMBOLS)]);
  cx.report.warn(
    "unknown-icon",
    at,
    `Unknown icon ${quote(name)}, so a check mark stands in. ${guess ? `Did you mean "${guess}"?` : "Use a Lucide name or an emoji."}`,
  );
  return "check";
}
