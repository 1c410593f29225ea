import { describe, expect, test } from "vitest";
import { pixelAt, restingView, screenshot, useBrowser } from "../support/browser.js";
import { expectSameFrame } from "../support/compare-frames.js";
import { EVERY_MARK } from "../support/every-mark.js";
import { countFrame, spyOnWebGL } from "../support/gl-spy.js";
import { noticeOf } from "../support/page.js";

const browser = useBrowser();

const withoutWebGL = (page) =>
  page.evaluateOnNewDocument(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return /webgl/.test(kind) ? null : getContext.call(this, kind, ...rest);
    };
  });

describe("with no GPU it shows, turns, picks and exports, and says so once", () => {
  async function tryGlobe(page) {
    // A timer takes the call out of the debugger's hands, which a policy does not bind.
    await page.evaluate(async () => {
      await new Promise((resolve) => setTimeout(resolve));
      window.warnings = [];
      const marks = [
        { mark: "sphere" },
        { mark: "countries" },
        { mark: "dot", data: new Blob(["lon,lat\n5,5"]) },
      ];
      window.globe = await terrella.createGlobe(
        host,
        { marks },
        { onWarning: (text) => warnings.push(text) },
      );
    });
    await page.mouse.move(400, 300);
    await page.mouse.down();
    await page.mouse.move(300, 400, { steps: 3 });
    await page.mouse.move(5, 5);
    await page.mouse.up();
    expect((await restingView(page)).center).not.toEqual([0, 0]);
    await page.evaluate(() => globe.setView({ country: "Chad", zoom: 3 }));
    await page.evaluate(() => globe.idle());
    expect(await page.evaluate(() => globe.pick([400, 300]).name)).toBe("Chad");
    await expectSameFrame(page);
    return page.evaluate(() => warnings);
  }

  test("where there is no WebGL", async () => {
    const page = await browser.openBlank({}, withoutWebGL);
    expect(await tryGlobe(page)).toEqual([expect.stringContaining("has no WebGL")]);
  });

  test("under a policy that allows no eval, no inline style and no inline worker", async () => {
    const page = await browser.openBlank();
    browser.expectComplaints(/Content Security Policy|'default-src'/);
    await page.evaluate(() => {
      const policy = { httpEquiv: "Content-Security-Policy", content: "default-src 'self'" };
      document.head.append(Object.assign(document.createElement("meta"), policy));
    });
    expect(await tryGlobe(page)).toEqual([expect.stringContaining("lacks 'unsafe-eval'")]);
  });

  test("on the page", async () => {
    expect(await noticeOf(await browser.openSite("", {}, withoutWebGL))).toContain("no WebGL");
  });
});

describe("a lost context", () => {
  const grabContext = (page) =>
    page.evaluate(() => {
      const canvas = host.querySelector("canvas");
      const extension = canvas.getContext("webgl").getExtension("WEBGL_lose_context");
      const after = (name, act) => () =>
        new Promise((resolve) => {
          canvas.addEventListener(name, () => setTimeout(resolve), { once: true });
          act();
        });
      window.lose = after("webglcontextlost", () => extension.loseContext());
      window.restore = after("webglcontextrestored", () => extension.restoreContext());
    });

  test("comes back with the same frame, and the globe shows and exports meanwhile", async () => {
    const page = await browser.openGlobe(EVERY_MARK, {}, spyOnWebGL);
    browser.expectComplaints(/CONTEXT_LOST_WEBGL/);
    await grabContext(page);
    const [frame, svg] = [await screenshot(page), await page.evaluate(() => globe.toSVG())];
    for (let round = 0; round < 2; round++) {
      await page.evaluate(() => lose());
      expect(await page.evaluate(() => globe.toSVG())).toBe(svg);
      await expectSameFrame(page);
      await page.evaluate(() => restore().then(globe.idle));
      expect((await screenshot(page)).data.equals(frame.data)).toBe(true);
      expect((await countFrame(page)).draws).toBeGreaterThan(5);
    }
  });

  test("comes back with a scene that was loading when it went", async () => {
    const page = await browser.openGlobe({}, {}, spyOnWebGL);
    browser.expectComplaints(/CONTEXT_LOST_WEBGL/);
    await grabContext(page);
    await page.evaluate(async () => {
      const marks = [{ mark: "dot", data: [{ lon: 0, lat: 0 }], r: 50, fill: "#ff0000" }];
      await Promise.all([globe.update({ marks }), lose()]);
      await restore().then(globe.idle);
    });
    expect(pixelAt(await screenshot(page), [400, 300])).toEqual([255, 0, 0]);
    expect((await countFrame(page)).draws).toBeGreaterThan(0);
  });
});
