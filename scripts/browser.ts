import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import puppeteer, { type Browser } from "puppeteer-core";

const USUAL_PLACES = [
  "/usr/bin/chromium",
  "/usr/bin/chromium-browser",
  "/usr/bin/google-chrome",
  "/usr/bin/google-chrome-stable",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** Starts headless Chromium with software WebGL, so that every machine draws the same pixels. */
export async function launchBrowser(extraArgs: string[] = []): Promise<Browser> {
  const args = [
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--force-color-profile=srgb",
    "--disable-background-networking",
    "--disable-component-update",
    ...extraArgs,
  ];
  // Chromium refuses to start its sandbox as root.
  if (process.getuid?.() === 0) args.push("--no-sandbox");
  const executablePath = await findBrowser();
  return puppeteer.launch({ executablePath, args, headless: "shell", protocolTimeout: 600_000 });
}

/** The path of a Chromium, which is unpacked or downloaded if the machine has none. */
export async function findBrowser(): Promise<string> {
  const found = process.env.PUPPETEER_EXECUTABLE_PATH ?? USUAL_PLACES.find(existsSync);
  if (found) return found;
  if (process.platform === "linux" && process.arch === "x64") {
    const { default: packaged } = await import("@sparticuz/chromium");
    return packaged.executablePath();
  }
  return downloadBrowser();
}

async function downloadBrowser(): Promise<string> {
  const browsers = await import("@puppeteer/browsers");
  const platform = browsers.detectBrowserPlatform();
  if (!platform) throw new Error("No browser found. Set PUPPETEER_EXECUTABLE_PATH to a Chromium.");
  const browser = browsers.Browser.CHROMEHEADLESSSHELL;
  const buildId = await browsers.resolveBuildId(browser, platform, "stable");
  const cacheDir = join(homedir(), ".cache", "puppeteer");
  return (await browsers.install({ browser, buildId, cacheDir })).executablePath;
}
