import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import puppeteer, { type Browser } from "puppeteer-core";
import { installDebianPackages, isRoot, onPath } from "./programs.ts";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** The tests try text in DejaVu Sans, as the widest of the usual fonts. */
const DEBIAN_PACKAGES = ["chromium", "fonts-dejavu-core"];

const CACHE_DIR = join(homedir(), ".cache", "puppeteer");

/**
 * Starts headless Chromium. Its WebGL is software, so that every machine draws the same pixels, unless
 * `usesGpu` lets it take the machine's own.
 */
export async function launchBrowser(extraArgs: string[] = [], usesGpu = false): Promise<Browser> {
  const args = [
    usesGpu ? "--enable-gpu" : "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--force-color-profile=srgb",
    "--disable-background-networking",
    "--disable-component-update",
    ...extraArgs,
  ];
  // Chromium refuses to start its sandbox as root.
  if (isRoot()) args.push("--no-sandbox");
  const executablePath = await ensureBrowser();
  return puppeteer.launch({ executablePath, args, headless: "shell", protocolTimeout: 600_000 });
}

/** Returns the path of a Chromium. If the machine has none, it says so and gets one. */
export async function ensureBrowser(): Promise<string> {
  const found =
    process.env.PUPPETEER_EXECUTABLE_PATH || installedBrowser() || (await cachedBrowser());
  if (found) return found;
  console.warn("This needs a browser, and the machine has no Chromium or Chrome.");
  installDebianPackages(DEBIAN_PACKAGES);
  return installedBrowser() ?? downloadBrowser();
}

function installedBrowser(): string | undefined {
  return COMMANDS.map(onPath).find(Boolean) ?? USUAL_PLACES.find(existsSync);
}

async function cachedBrowser(): Promise<string | undefined> {
  const { Browser, getInstalledBrowsers } = await import("@puppeteer/browsers");
  const cached = await getInstalledBrowsers({ cacheDir: CACHE_DIR });
  return cached.findLast(({ browser }) => browser === Browser.CHROMEHEADLESSSHELL)?.executablePath;
}

async function downloadBrowser(): Promise<string> {
  console.warn(`Downloading Chrome's headless shell into ${CACHE_DIR}.`);
  const browsers = await import("@puppeteer/browsers");
  try {
    const platform = browsers.detectBrowserPlatform();
    if (!platform) throw new Error("there is none for this platform");
    const browser = browsers.Browser.CHROMEHEADLESSSHELL;
    const buildId = await browsers.resolveBuildId(browser, platform, "stable");
    return (await browsers.install({ browser, buildId, cacheDir: CACHE_DIR })).executablePath;
  } catch (cause) {
    throw new Error(
      `Cannot download a browser (${(cause as Error).message}). Install Chromium or Chrome, or set PUPPETEER_EXECUTABLE_PATH to one.`,
      { cause },
    );
  }
}
