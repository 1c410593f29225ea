import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import puppeteer, { type Browser } from "puppeteer-core";
import { installDebianPackages, onPath } from "./programs.ts";

const COMMANDS = ["firefox-esr", "firefox"];

const USUAL_PLACES = [
  "/Applications/Firefox.app/Contents/MacOS/firefox",
  "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
];

/** On Linux, Firefox has WebGL only on an X display. Mesa then draws it in software. */
const DEBIAN_PACKAGES = ["firefox-esr", "xvfb", "libgl1", "libegl1", "libgl1-mesa-dri", "libpci3"];

const NEEDS_DISPLAY = process.platform === "linux";

/** Starts Firefox with WebGL. If the machine has none, it says so and installs Debian's. */
export async function launchFirefox(): Promise<Browser> {
  if (!installedFirefox()) installDebianPackages(DEBIAN_PACKAGES);
  const executablePath = installedFirefox();
  if (!executablePath)
    throw new Error(
      `This needs Firefox, and on Linux Xvfb. Debian's packages are ${DEBIAN_PACKAGES.join(", ")}.`,
    );
  const display = NEEDS_DISPLAY ? await startDisplay() : undefined;
  try {
    const browser = await puppeteer.launch({
      browser: "firefox",
      executablePath,
      headless: !display,
      env: { ...process.env, DISPLAY: display?.name },
      extraPrefsFirefox: { "webgl.force-enabled": true },
    });
    browser.process()?.once("exit", () => display?.stop());
    return browser;
  } catch (error) {
    display?.stop();
    throw error;
  }
}

function installedFirefox(): string | undefined {
  if (NEEDS_DISPLAY && !onPath("Xvfb")) return undefined;
  return COMMANDS.map(onPath).find(Boolean) ?? USUAL_PLACES.find(existsSync);
}

/** Starts a virtual X display, on the first number that is free. */
async function startDisplay(): Promise<{ name: string; stop(): void }> {
  const server = spawn(
    "Xvfb",
    ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1600x1200x24"],
    {
      stdio: ["ignore", "pipe", "ignore"],
    },
  );
  const [answer] = await Promise.race([once(server.stdout, "data"), once(server, "close")]);
  if (!Buffer.isBuffer(answer)) throw new Error(`Xvfb ended with the code ${answer}.`);
  return { name: `:${String(answer).trim()}`, stop: () => void server.kill() };
}
