// Pages in Chromium, loaded as a WebView loads them: from a string, with no origin, behind the simulated host.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { SimulatedHost } from "../../dist/src/testing/host.js";

export const PHONE = { width: 390, height: 844 };

export function launch() {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!executablePath) throw new Error("No Chromium on PATH. Install one, or set CHROMIUM to its path.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** What a host puts directly after <head>. */
export const inject = (html, script) => html.replace("<head>", () => `<head><script>${script}</script>`);

export const replyScript = (reply) =>
  "variable" in reply
    ? `noCodesSetVariable(${JSON.stringify(reply.variable)},${JSON.stringify(reply.value)})`
    : `dispatchEvent(new CustomEvent(${JSON.stringify(reply.event)},{detail:${JSON.stringify({ data: reply.data })}}))`;

/** Resolves once the page has sent showScreen. `motion` keeps the animations on. */
export async function open(browser, html, { viewport = PHONE, theme = "light", scale = 1, motion, ...options } = {}) {
  const page = await browser.newPage({
    viewport,
    deviceScaleFactor: scale,
    reducedMotion: motion ? "no-preference" : "reduce",
  });
  const host = new SimulatedHost(
    { ...options, context: { ...options.context, device: { theme, ...options.context?.device } } },
    true,
  );
  const seen = { messages: [], requests: [], errors: [] };
  page.on("request", (request) => request.url().startsWith("data:") || seen.requests.push(request.url()));
  page.on("pageerror", (error) => seen.errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && seen.errors.push(message.text()));
  let markShown;
  const shown = new Promise((resolve) => {
    markShown = resolve;
  });
  await page.exposeFunction("toHost", async (json) => {
    const { data } = JSON.parse(json);
    seen.messages.push(data);
    for (const reply of host.receive(data)) await page.evaluate(replyScript(reply));
    if (data.type === "showScreen") markShown();
  });
  await page.setContent(
    inject(html, 'window.noCodesTheme="auto";window.NoCodesMessageHandler={jsMessageReceived:toHost}'),
  );
  await shown;
  const sent = (type) => seen.messages.filter((message) => message.type === type).map((message) => message.parameters);
  return Object.assign(page, { seen, sent });
}

export async function axeViolations(page, options = {}) {
  await page.evaluate(createRequire(import.meta.url)("axe-core").source);
  const { violations } = await page.evaluate((given) => window.axe.run(given), options);
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html.slice(0, 120)} ${node.failureSummary}`),
  );
}
