import { PNG } from "pngjs";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchBrowser } from "../../scripts/browser.ts";
import { serve } from "./serve.js";

/** Chromium paints SVG far sooner on the processor than on a software GPU. WebGL is not affected. */
const ARGS = ["--disable-gpu-rasterization"];

/** A browser for one test file. Any error or warning in a page fails the test that opened it. */
export function useBrowser(args = [], launch = launchBrowser) {
  let browser;
  let server;
  const pages = [];
  const complaints = [];
  let expected;
  beforeAll(async () => {
    [browser, server] = await Promise.all([launch([...ARGS, ...args]), serve()]);
  });
  afterEach(async () => {
    await Promise.all(pages.splice(0).map((page) => page.close()));
    const unexpected = complaints.splice(0).filter((text) => !expected?.test(text));
    expected = undefined;
    expect(unexpected).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  async function newPage(viewport) {
    const page = await browser.newPage();
    pages.push(page);
    // A software GPU on a busy machine is slow.
    page.setDefaultTimeout(150_000);
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => {
      const isComplaint = ["error", "warn"].includes(message.type());
      if (isComplaint && !/GPU stall|Failed to load resource/.test(message.text()))
        complaints.push(message.text());
    });
    await page.setViewport({ width: 800, height: 600, ...viewport });
    return page;
  }

  return {
    newPage,
    get origin() {
      return server.origin;
    },
    /** Lets this test's pages say what matches. */
    expectComplaints(pattern) {
      expected = pattern;
    },
    /** A page with the library in `window.terrella`, and a `#host` that fills the window. */
    async openBlank(viewport, prepare) {
      const page = await newPage(viewport);
      await prepare?.(page);
      await page.goto(`${server.origin}/test/support/blank.html`);
      return page;
    },
    /** The same, with a finished globe in `window.globe`. */
    async openGlobe(scene, viewport, prepare) {
      const page = await this.openBlank(viewport, prepare);
      await page.evaluate(async (scene) => {
        window.globe = await terrella.createGlobe(host, scene);
        await globe.idle();
      }, scene);
      return page;
    },
    /** The built page. */
    async openSite(hash = "", viewport = {}, prepare) {
      const page = await newPage({ width: 1024, height: 700, ...viewport });
      await prepare?.(page);
      await page.goto(`${server.origin}/dist/site/${hash}`);
      await page.waitForFunction(() => window.globe);
      await page.evaluate(() => globe.idle());
      return page;
    },
  };
}

export async function screenshot(page) {
  // Firefox's protocol has no such option.
  const options = page.browser().protocol === "cdp" ? { optimizeForSpeed: true } : {};
  return PNG.sync.read(Buffer.from(await page.screenshot(options)));
}

export function pixelAt({ width, data }, [x, y]) {
  const at = 4 * (Math.floor(y) * width + Math.floor(x));
  return [...data.subarray(at, at + 3)];
}

/** The view once the globe is at rest. */
export function restingView(page) {
  return page.evaluate(() => globe.idle().then(() => globe.view));
}
