import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parse } from "acorn";
import { describe, expect, test } from "vitest";
import { pixelAt, restingView, screenshot, useBrowser } from "../support/browser.js";
import { expectSameFrame } from "../support/compare-frames.js";
import { hashOf, settle } from "../support/page.js";
import { ROOT } from "../support/serve.js";

const browser = useBrowser();

const RED = [255, 0, 0];
const DOTS = {
  marks: [
    { mark: "sphere" },
    { mark: "countries" },
    { mark: "dot", data: [{ lon: 0, lat: 0 }], r: 30, fill: "#ff0000" },
  ],
};

describe("a driver that refuses a shader", () => {
  /** Once `window.refuses` is true, each shader is really broken before it is compiled. */
  const withBadDriver = (refuses) => (page) =>
    page.evaluateOnNewDocument((refuses) => {
      window.refuses = refuses;
      const { shaderSource } = WebGLRenderingContext.prototype;
      WebGLRenderingContext.prototype.shaderSource = function (shader, source) {
        shaderSource.call(this, shader, window.refuses ? `${source}\nrefused` : source);
      };
    }, refuses);

  const open = (page) =>
    page.evaluate(async () => {
      window.warnings = [];
      window.globe = await terrella.createGlobe(
        host,
        {},
        { onWarning: (text) => warnings.push(text) },
      );
      await globe.idle();
    });

  async function expectFallback(page) {
    await expectSameFrame(page);
    await page.evaluate(() => globe.setView({ center: [100, 30] }));
    await expectSameFrame(page);
    expect(await page.evaluate(() => warnings)).toEqual([
      expect.stringMatching(/drawn as SVG.*a shader failed to link\..*refused/),
    ]);
  }

  test("at the start leaves the globe to SVG, with one warning", async () => {
    const page = await browser.openBlank({}, withBadDriver(true));
    browser.expectComplaints(/WebGL: /);
    await open(page);
    await expectFallback(page);
  });

  test.each([
    ["a new mark", (scene) => globe.update(scene)],
    ["a flat map", () => globe.setView({ projection: "robinson" })],
    ["a morph", () => globe.flyTo({ projection: "mollweide" })],
  ])("when %s first needs it does the same", async (_, change) => {
    const page = await browser.openBlank({}, withBadDriver(false));
    browser.expectComplaints(/WebGL: /);
    await open(page);
    expect(await page.evaluate(() => warnings)).toEqual([]);
    await page.evaluate(() => Object.assign(window, { refuses: true }) && undefined);
    await page.evaluate(change, DOTS);
    await expectFallback(page);
  });
});

describe("a drawing buffer that is smaller than the canvas", () => {
  const phone = useBrowser(["--webgl_or_caps_max_texture_size_limit_4096"]);

  test.each([
    ["on a phone that stops at 4096", phone, { width: 300, height: 1500, deviceScaleFactor: 3 }],
    ["over 8192", browser, { width: 3000, height: 200, deviceScaleFactor: 3 }],
  ])("%s keeps its dots round and in place", async (_, device, viewport) => {
    const page = await device.openGlobe(DOTS, viewport);
    const longestSide = await page.$eval("canvas", (canvas) => {
      const gl = canvas.getContext("webgl");
      return Math.max(gl.drawingBufferWidth, gl.drawingBufferHeight);
    });
    expect(longestSide, "the limit is in force").toBeLessThan(
      3 * Math.max(viewport.width, viewport.height),
    );
    const frame = await screenshot(page);
    const at = (dx, dy) => pixelAt(frame, [frame.width / 2 + 3 * dx, frame.height / 2 + 3 * dy]);
    for (const inside of [
      [0, 0],
      [27, 0],
      [-27, 0],
      [0, 27],
      [0, -27],
    ])
      expect(at(...inside), String(inside)).toEqual(RED);
    for (const outside of [
      [33, 0],
      [0, -33],
      [24, 24],
      [-24, -24],
    ])
      expect(at(...outside), String(outside)).not.toEqual(RED);
  });

  test("no shader takes a position from gl_FragCoord, which a phone rounds to 11 bits", () => {
    const files = readdirSync(join(ROOT, "shaders"));
    expect(files.length).toBeGreaterThan(5);
    const codeOf = (name) =>
      readFileSync(join(ROOT, "shaders", name), "utf8").replace(/\/\/.*/g, "");
    expect(files.filter((name) => /gl_FragCoord(?!\.w)/.test(codeOf(name)))).toEqual([]);
  });
});

describe("a press with no release lets go of the globe", () => {
  test.each([
    ["when the mouse next moves", () => {}],
    ["when a menu opens", () => host.firstChild.dispatchEvent(new MouseEvent("contextmenu"))],
  ])("%s", async (_, interrupt) => {
    const page = await browser.openGlobe({});
    const session = await page.createCDPSession();
    const send = (type, x, more) =>
      session.send("Input.dispatchMouseEvent", { type, x, y: 300, ...more });
    await send("mousePressed", 400, { button: "left", buttons: 1, clickCount: 1, modifiers: 2 });
    await page.evaluate(interrupt);
    for (const x of [420, 480, 560]) await send("mouseMoved", x, { button: "none", buttons: 0 });
    expect((await restingView(page)).center).toEqual([0, 0]);
    expect(await page.$eval(".terrella", ({ style }) => style.cursor)).not.toBe("grabbing");

    await page.mouse.move(400, 300);
    await page.mouse.down();
    await page.mouse.move(300, 300, { steps: 3 });
    await page.mouse.up();
    expect((await restingView(page)).center[0], "the next drag works").toBeGreaterThan(10);
  });
});

test("35 seconds of turning stay within Safari's 100 changes of address in 30", async () => {
  const page = await browser.openSite("", { width: 400, height: 400 }, (page) =>
    page.evaluateOnNewDocument(() => {
      window.calledAt = [];
      const { replaceState } = History.prototype;
      History.prototype.replaceState = function (...args) {
        calledAt.push(performance.now());
        if (calledAt.at(-1) - calledAt.at(-101) < 30_000)
          throw new DOMException("more than 100 times per 30 seconds", "SecurityError");
        replaceState.apply(this, args);
      };
    }),
  );
  await page.evaluate(() => {
    window.turning = setInterval(
      () => globe.setView({ center: [(performance.now() / 100) % 180, 0] }),
      30,
    );
  });
  await sleep(35_000);
  await page.evaluate(() => {
    clearInterval(turning);
    globe.setView({ center: [-77, 12] });
  });
  expect(await hashOf(page)).toContain("center=-77,12");
  expect(await page.evaluate(() => calledAt.length), "the address follows").toBeGreaterThan(20);
});

test("the page keeps its controls clear of a phone's notch and corners", async () => {
  const insets = { top: 47, right: 20, bottom: 34, left: 20 };
  const viewport = { width: 430, height: 844, isMobile: true, hasTouch: true };
  const page = await browser.openSite("", viewport, async (page) =>
    (await page.createCDPSession()).send("Emulation.setSafeAreaInsetsOverride", { insets }),
  );
  await settle(page);
  const boxes = await page.$$eval("button, input, select, summary", (controls) =>
    controls
      .filter((control) => control.checkVisibility())
      .map((control) => ({
        name: control.id || control.textContent,
        ...control.getBoundingClientRect().toJSON(),
      }))
      .filter(({ width }) => width > 1),
  );
  expect(boxes.length).toBeGreaterThan(3);
  const isClear = ({ top, right, bottom, left }) =>
    top >= insets.top &&
    left >= insets.left &&
    right <= viewport.width - insets.right &&
    bottom <= viewport.height - insets.bottom;
  expect(boxes.filter((box) => !isClear(box))).toEqual([]);
});

test("what a globe first downloads has only syntax that the oldest browsers parse", () => {
  const lookbehinds = [];
  for (const name of ["terrella.js", "element.js"])
    parse(readFileSync(join(ROOT, "dist/browser", name), "utf8"), {
      ecmaVersion: 2022,
      sourceType: "module",
      onToken: ({ value }) => /\(\?<[=!]/.test(value?.pattern ?? value) && lookbehinds.push(value),
    });
  expect(lookbehinds).toEqual([]);
});
