// The eight animations. Each waits for `data-shown` on the root, so that none is spent behind the host's cover.
import type { Component } from "../src/model/paywall.js";
import type { Context } from "./context.js";
import { css } from "./css.js";

type Animation = NonNullable<Component["animation"]>;

const KEYFRAMES: Record<Animation["type"], string> = {
  fade_in: css`@keyframes fade_in { 0% { opacity: 0; } }`,
  slide_up: css`@keyframes slide_up { 0% { opacity: 0; transform: translateY(24px); } }`,
  slide_in_left: css`@keyframes slide_in_left { 0% { opacity: 0; transform: translateX(-48px); } }`,
  scale_up: css`@keyframes scale_up { 0% { opacity: 0; transform: scale(0.6); } }`,
  bounce: css`@keyframes bounce {
    0% { opacity: 0; transform: translateY(-24px); } 50% { transform: translateY(6px); } 75% { transform: translateY(-3px); }
  }`,
  pulse: css`@keyframes pulse { 50% { transform: scale(1.04); } }`,
  shake: css`@keyframes shake { 20%, 60% { transform: translateX(-6px); } 40%, 80% { transform: translateX(6px); } }`,
  shimmer: css`@keyframes shimmer { 0% { background-position: 200%; } to { background-position: -100%; } }`,
};

const SHEEN = css`
  & { position: relative; }
  &:before {
    content: ""; position: absolute; top: 0; left: 0; width: 100%; height: 100%; border-radius: inherit; pointer-events: none;
    background: linear-gradient(90deg, #fff0, #ffffff1f, #fff0) 200% / 50% no-repeat;
  }
`;

const LOOP_MS = { pulse: 1500, shimmer: 2500 } as Partial<Record<Animation["type"], number>>;

/** The class that runs an animation. */
export function animate({ type, duration_ms, delay_ms }: Animation, page: Context): string {
  page.css(KEYFRAMES[type]);
  const loop = LOOP_MS[type];
  const timing = `${duration_ms ?? loop ?? 300}ms${delay_ms ? ` ${delay_ms}ms` : ""} ${loop ? "infinite" : "backwards"}`;
  return page.classFor(
    type === "shimmer"
      ? `${SHEEN}[data-shown] &:before{animation:${type} ${timing}}`
      : `[data-shown] &{animation:${type} ${timing}}`,
  );
}
