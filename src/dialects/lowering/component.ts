// One component: its envelope, its props and its children.
import type { Data } from "../../logic/values.js";
import { formatPath, type Path, quote } from "../../model/diagnostics.js";
import { LIMITS } from "../../model/limits.js";
import type { Component } from "../../model/paywall.js";
import type { RawAction } from "../../model/schema/action.js";
import { CONTAINERS, type ComponentType, componentProps } from "../../model/schema/components.js";
import { component } from "../../model/schema/document.js";
import { Deferred } from "../../model/schema/values.js";
import { conform } from "../conform.js";
import { lowerAction } from "./action.js";
import { lowerLocalizedAsset } from "./asset.js";
import { lowerCondition } from "./condition.js";
import { type Lowering, lowerProduct, needProducts, withKeys } from "./context.js";
import { lowerIcon } from "./icon.js";
import { lowerRules, lowerStyle } from "./style.js";
import { lowerStyleValue } from "./style-value.js";
import { lowerData, lowerText } from "./text.js";

/** An element's id is also a property of `window`, where the page and the host look for these. */
const HOST_GLOBALS = new Set([
  "webkit",
  "NoCodesMessageHandler",
  "ReactNativeWebView",
  "noCodesContext",
  "noCodesTheme",
  "noCodesCustomLocale",
  "noCodesSetVariable",
]);

function resolve({ kind, raw }: Deferred, at: Path, cx: Lowering): unknown {
  switch (kind) {
    case "text":
    case "richText":
      return lowerText(raw as string, at, cx, kind === "richText");
    case "color":
    case "pixels":
      return lowerStyleValue(kind, raw, at, cx);
    case "image":
    case "video":
      return lowerLocalizedAsset(raw as string, kind, at, cx);
    case "icon":
      return lowerIcon(raw as string, at, cx);
    case "product":
      return lowerProduct(raw as string, at, cx);
    case "data":
      return lowerData(raw, at, cx);
    case "slide":
      return { components: lowerComponents(raw as unknown[], at, cx) };
    case "action":
      // An action's fields stand beside the other props, not under `tap`.
      return lowerAction(raw as RawAction, at.slice(0, -1), cx);
  }
}

/** Replaces each deferred value among parsed props. */
function resolveProps(props: Data | unknown[], at: Path, cx: Lowering): void {
  for (const key in props) {
    const value = (props as Data)[key];
    if (typeof value !== "object" || value === null) continue;
    const where = [...at, Array.isArray(props) ? +key : key];
    if (value instanceof Deferred) (props as Data)[key] = resolve(value, where, cx);
    else resolveProps(value as Data, where, cx);
  }
}

function claimId(id: string, type: ComponentType, at: Path, cx: Lowering): void {
  const first = cx.ids.get(id);
  if (first) {
    cx.report.error(
      "duplicate-id",
      [...at, "id"],
      `The id ${quote(id)} is taken by ${formatPath(cx.report.origin(first.at))}. Give this component another.`,
    );
  } else cx.ids.set(id, { type, at });
  if (HOST_GLOBALS.has(id)) {
    cx.report.error(
      "reserved-id",
      [...at, "id"],
      `The id "${id}" would shadow window.${id}, which the page needs to talk to the app. Choose another.`,
    );
  }
}

function warnIfUnfinished(lowered: Component, hasChildren: boolean, cx: Lowering): void {
  const { type, props, at } = lowered;
  if (type === "product_picker" && !cx.hasProducts) needProducts(at, cx, "the picker is empty");
  if (CONTAINERS.includes(type) && !hasChildren && !Object.keys(lowered.style).length)
    cx.report.warn("empty", at, `The ${type} has no children. Add some, or remove it.`);
  if (!CONTAINERS.includes(type) && hasChildren) {
    cx.report.warn(
      "unknown-key",
      [...at, "children"],
      `A ${type} holds no children, so these are left out. Put them in a stack.`,
    );
  }
  for (const key of ["items", "links", "pages", "options"]) {
    if (((props as Data)[key] as unknown[] | undefined)?.length === 0)
      cx.report.warn("empty", [...at, "props", key], `"${key}" is empty. Add some, or remove the ${type}.`);
  }
}

/** Runs `lower` as one more component, one level further in. */
function descend<T>(at: Path, cx: Lowering, lower: () => T): T {
  if (++cx.count > LIMITS.components)
    cx.report.abort("limit", at, "The document is past the limit of 5,000 components. Split it into several paywalls.");
  if (++cx.depth > LIMITS.nesting)
    cx.report.abort("limit", at, `Components are nested past the limit of ${LIMITS.nesting} levels. Flatten them.`);
  const result = lower();
  cx.depth--;
  return result;
}

export function lowerComponent(raw: unknown, at: Path, cx: Lowering): Component | undefined {
  return descend(at, cx, () => {
    const envelope = conform(component, raw, at, cx.report);
    if (!envelope || cx.report.isRejected(at)) return;
    const { type, id, animation } = envelope;
    // The space keeps a made-up id apart from any that an author would write.
    const key = id ?? `${type} ${cx.count}`;
    if (id !== undefined) claimId(id, type, at, cx);
    const isKnown = !cx.report.isRejected([...at, "type"]);
    const props = isKnown
      ? (conform(componentProps[type], envelope.props ?? {}, [...at, "props"], cx.report) as Data | undefined)
      : undefined;
    if (props) withKeys(id, [...at, "props"], cx, () => resolveProps(props, [...at, "props"], cx));
    const takesChildren = envelope.children && (!isKnown || CONTAINERS.includes(type));
    const lowered = {
      type,
      id: key,
      named: id !== undefined,
      at,
      props,
      style: lowerStyle(envelope.style, [...at, "style"], cx),
      rules: lowerRules(envelope.style_rules, [...at, "style_rules"], cx),
      condition:
        envelope.condition === undefined ? undefined : lowerCondition(envelope.condition, [...at, "condition"], cx),
      animation,
      children: takesChildren ? lowerComponents(envelope.children ?? [], [...at, "children"], cx) : [],
    } as Component;
    if (!props) return;
    const declared = cx.ids.get(key);
    if (declared) declared.component ??= lowered;
    if (lowered.type === "slides") lowered.children = lowered.props.pages.flatMap((slide) => slide.components);
    warnIfUnfinished(lowered, Boolean(envelope.children?.length), cx);
    return lowered;
  });
}

export function lowerComponents(raw: unknown[], at: Path, cx: Lowering): Component[] {
  return raw.flatMap((each, i) =>
    each === null ? [] : ((cx.dialect.lowerChild ?? lowerComponent)(each, [...at, i], cx) ?? []),
  );
}
