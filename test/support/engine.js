// Pages in the browser engine of this vitest project, loaded as a WebView loads them: from a string, with no origin.
// One page is open at a time: opening another ends the last.
import { afterAll, expect, inject } from "vitest";
import { chromium } from "./engines/chromium.js";
import { hostScript, RECORDER } from "./engines/host.js";
import { webkit } from "./engines/webkit.js";
import { inPage, tapPoint } from "./layout.js";

const PHONE = { width: 390, height: 844 };

const engine = { chromium, webkit }[inject("engine")]();
afterAll(() => engine.stop());

/** What a host puts directly after <head>. */
export const withScript = (html, script) => html.replace("<head>", () => `<head><script>${script}</script>`);

/** A page with no host. `motion` keeps the animations on. */
export async function load(html, { viewport = PHONE, colorScheme = "light", motion = false } = {}) {
  const tab = await engine.newTab({ colorScheme, motion });
  await tab.resize(viewport);
  await tab.load(withScript(html, RECORDER));

  /** Takes an expression, or a function with its arguments, and awaits the result. Both ways, values are JSON. */
  const evaluate = (script, ...args) =>
    tab.evaluate(typeof script === "function" ? `(${script})(...${JSON.stringify(args)})` : script);
  const read = (selector, name) => evaluate((it, key) => document.querySelector(it)[key], selector, name);
  const messages = () => evaluate("recorded.messages");
  return {
    ...tab,
    evaluate,
    read,
    messages,
    text: async (selector = "body") => (await read(selector, "innerText")).replace(/\s+/g, " ").trim(),
    style: (selector, name) => evaluate((it, key) => getComputedStyle(document.querySelector(it))[key], selector, name),
    box: (selector) => evaluate((it) => document.querySelector(it).getBoundingClientRect().toJSON(), selector),
    errors: () => evaluate("recorded.errors"),
    sent: async (type) => (await messages()).filter((each) => each.type === type).map((each) => each.parameters),
    /** An event from the host. */
    dispatch: (name, data) =>
      evaluate((type, detail) => dispatchEvent(new CustomEvent(type, { detail })), name, { data }),
    /** With the real pointer, so whatever covers the element takes the tap instead. */
    tap: async (selector, times = 1) => tab.click(await evaluate(inPage(tapPoint, selector)), times),
    async press(...keys) {
      for (const key of keys) await tab.press(key);
    },
  };
}

/** A page behind the simulated host, once it has sent showScreen: iOS in WebKit, Android in Chromium. */
export async function open(html, { viewport, colorScheme, motion, theme = "light", ...options } = {}) {
  const context = { ...options.context, device: { theme, ...options.context?.device } };
  const script = hostScript(engine.platform, { ...options, context });
  const page = await load(withScript(html, script), { viewport, colorScheme, motion });
  await expect.poll(() => page.sent("showScreen"), { interval: 10 }).not.toEqual([]);
  return page;
}

/** Evaluates a script in an empty page. */
export const evaluate = async (script, ...args) => (await load("<!doctype html><head>")).evaluate(script, ...args);
