// A WebKitWebDriver session on a display of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** A command that hangs holds up every later one, so it must fail before its test does. */
const COMMAND_TIMEOUT = 40_000;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a program that ends with this process, even if this process is killed. */
function start(command, args, env) {
  const child = spawn("setpriv", ["--pdeathsig", "TERM", command, ...args], { env, stdio: ["ignore", "pipe", "pipe"] });
  let log = "";
  child.stderr.on("data", (chunk) => {
    log = `${log}${chunk}`.slice(-2000);
  });
  const exited = once(child, "exit").catch((error) => {
    log = error.message;
  });
  const stopped = () => new Error(`${command} is not running. It needs Debian's webkit2gtk-driver and xvfb.\n${log}`);
  return {
    stdout: child.stdout,
    /** Waits for something that only a live program can bring about. */
    during: (promise) => Promise.race([promise, exited.then(() => Promise.reject(stopped()))]),
    stop() {
      child.kill();
      return exited;
    },
  };
}

/** WebKitGTK takes its media preferences from the desktop, and reads them as it starts. */
function desktop(home, { colorScheme, motion }) {
  const folder = join(home, ".config/gtk-3.0");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "settings.ini"), `[Settings]\ngtk-enable-animations=${motion}\n`);
  // The browser's toolbar would keep its window wider than a phone.
  writeFileSync(join(folder, "gtk.css"), "* { margin: 0; padding: 0; border: 0; min-width: 0; }");
  return {
    GTK_THEME: `Adwaita:${colorScheme}`,
    GSETTINGS_BACKEND: "memory",
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
    NO_AT_BRIDGE: "1",
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  };
}

/** `command(method, path, body)` speaks to the session; `stop` ends everything that was started. */
export async function startSession(preferences) {
  const home = mkdtempSync(join(tmpdir(), "paywall-webkit-"));
  const started = [];
  const stop = async () => {
    for (const program of started.splice(0).reverse()) await program.stop();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const env = { PATH: process.env.PATH, HOME: home, XDG_RUNTIME_DIR: home, LANG: "C.UTF-8" };
    // With -displayfd the server takes a free display, and prints its number once it is ready.
    const screen = start("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1400x24", "-nolisten", "tcp"], env);
    started.push(screen);
    const display = String(await screen.during(once(screen.stdout, "data"))).trim();

    const port = await freePort();
    const driver = start("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], {
      ...env,
      DISPLAY: `:${display}`,
      ...desktop(home, preferences),
    });
    started.push(driver);
    driver.stdout.resume();
    const request = async (method, path, body) => {
      const response = await driver.during(
        fetch(`http://127.0.0.1:${port}${path}`, {
          method,
          body: body && JSON.stringify(body),
          signal: AbortSignal.timeout(COMMAND_TIMEOUT),
        }),
      );
      const { value } = await response.json();
      if (!response.ok) throw new Error(`WebKit, ${method} ${path}: ${value.error}: ${value.message}`);
      return value;
    };
    const isRefused = (error) => error.cause?.code === "ECONNREFUSED" || Promise.reject(error);
    while ((await request("GET", "/status").catch(isRefused)) === true) await sleep(25);

    const { sessionId } = await request("POST", "/session", { capabilities: {} });
    started.push({
      stop: () => request("DELETE", `/session/${sessionId}`).catch(() => "The browser has gone already."),
    });
    return { command: (method, path, body) => request(method, `/session/${sessionId}${path}`, body), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
