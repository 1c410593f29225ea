import { expect, test } from "vitest";
import { screenshot, useBrowser } from "../support/browser.js";
import { expectSameFrame } from "../support/compare-frames.js";
import { countFrame, countWork, spyOnWebGL } from "../support/gl-spy.js";

const browser = useBrowser();

const COUNTRIES = [{ mark: "sphere" }, { mark: "countries" }];

/** Gives a page a clock by which each animation frame takes a fixed time, as on a quick or a slow device. */
const withFramesOf = (ms) => async (page) => {
  await spyOnWebGL(page);
  await page.evaluateOnNewDocument((ms) => {
    let now = 0;
    performance.now = () => now;
    const tick = () => {
      now += ms;
      requestAnimationFrame(tick);
    };
    tick();
    window.nextFrame = () => new Promise(requestAnimationFrame);
  }, ms);
};

/** Drags to and fro until a frame's measure is under a limit, or for 120 frames, and returns the last measure. */
function drag(page, measure, limit) {
  return page.evaluate(
    async (measure, limit) => {
      const read = new Function(`return ${measure}`);
      const send = (type, i) =>
        host.firstChild.dispatchEvent(
          new PointerEvent(type, {
            clientX: 400 + 8 * (i % 2),
            clientY: 300,
            pointerType: "mouse",
            buttons: 1,
          }),
        );
      send("pointerdown", 0);
      let value = Infinity;
      for (let i = 1; i <= 120 && !(value < limit); i++) {
        takeCounts();
        send("pointermove", i);
        await nextFrame();
        value = read();
      }
      send("pointercancel", 0);
      return value;
    },
    measure,
    limit,
  );
}

const ARCS = Array.from({ length: 30 }, (_, i) => ({
  x1: 10 * i - 150,
  y1: -40,
  x2: 150 - 10 * i,
  y2: 50,
}));

test.each([
  ["countries", COUNTRIES],
  [
    "arcs",
    [
      {
        mark: "arc",
        data: ARCS,
        x1: "x1",
        y1: "y1",
        x2: "x2",
        y2: "y2",
        height: 0.02,
        strokeWidth: 1,
      },
    ],
  ],
])(
  "a device that misses frames gets coarser %s in a drag, and the exact frame at rest",
  async (_, marks) => {
    const page = await browser.openGlobe({ marks }, {}, withFramesOf(50));
    const exact = (await countFrame(page)).vertices;
    expect(await drag(page, "counts.vertices", exact / 2)).toBeLessThan(exact / 2);
    await page.evaluate(() => takeCounts());
    // Nothing asks for this frame.
    await expect
      .poll(() => page.evaluate(() => counts.vertices), { timeout: 30_000 })
      .toBeGreaterThan(0.9 * exact);
    await expectSameFrame(page);
  },
);

test("a device that keeps up never gets a coarser frame, and nor does a jump", async () => {
  const quick = await browser.openGlobe({ marks: COUNTRIES }, {}, withFramesOf(16));
  const exact = (await countFrame(quick)).vertices;
  expect(await drag(quick, "counts.vertices", 0.8 * exact)).toBeGreaterThan(0.8 * exact);

  const slow = await browser.openGlobe({ marks: COUNTRIES }, {}, withFramesOf(50));
  await drag(slow, "counts.vertices", exact / 2);
  const jumped = await slow.evaluate(async () => {
    takeCounts();
    globe.setView({ center: [1, 0] });
    await nextFrame();
    return counts.vertices;
  });
  expect(jumped).toBeGreaterThan(0.9 * exact);
});

test("without WebGL a drag is coarser too", async () => {
  browser.expectComplaints(/drawn as SVG/);
  const page = await browser.openGlobe({ marks: COUNTRIES }, {}, async (page) => {
    await withFramesOf(50)(page);
    await page.evaluateOnNewDocument(() => {
      HTMLCanvasElement.prototype.getContext = () => null;
    });
  });
  const exact = await page.evaluate(() => host.innerHTML.length);
  expect(await drag(page, "host.innerHTML.length", 0.6 * exact)).toBeLessThan(0.6 * exact);
  await expectSameFrame(page);
});

test("dashes upload nothing while the globe turns, and leave their share of the line empty", async () => {
  const marks = (strokeDasharray) => [
    { mark: "graticule", step: 15, stroke: "black", strokeWidth: 2, strokeDasharray },
  ];
  const page = await browser.openGlobe({ marks: marks() }, {}, spyOnWebGL);
  const ink = async () => (await screenshot(page)).data.reduce((sum, byte) => sum + 255 - byte, 0);
  const solid = await ink();
  await page.evaluate((marks) => globe.update({ marks }), marks("3 9"));
  expect((await ink()) / solid).toBeCloseTo(0.25, 1);
  expect(
    (await countWork(page, () => page.evaluate(() => globe.flyTo({ center: [3, 2] })))).draws,
  ).toBeGreaterThan(1);
  expect(
    (await countWork(page, () => page.evaluate(() => globe.setView({ center: [30, 20] }))))
      .bufferBytes,
  ).toBe(0);
});

test("a label that stays in view keeps its elements, and follows its place", async () => {
  const page = await browser.openGlobe({
    marks: [...COUNTRIES, { mark: "labels" }],
    view: { center: [10, 20] },
  });
  const moved = await page.evaluate(async () => {
    const label = [...host.querySelectorAll("text")].find(
      ({ textContent }) => textContent === "Algeria",
    );
    const offset = () => label.getBoundingClientRect().left - globe.project([2.6, 28])[0];
    const before = offset();
    const changes = [];
    new MutationObserver((records) => changes.push(...records)).observe(label, {
      attributes: true,
      childList: true,
    });
    await globe.flyTo({ center: [25, 20] });
    await globe.idle();
    return {
      isConnected: label.isConnected,
      changes: changes.length,
      slipPx: Math.abs(offset() - before),
    };
  });
  expect(moved).toMatchObject({ isConnected: true, changes: 0 });
  expect(moved.slipPx).toBeLessThan(2);
});

/** Flies to a projection, and returns how wide the world is in each frame. */
function widthsOnTheWayTo(page, projection) {
  return page.evaluate(async (projection) => {
    const gl = host.querySelector("canvas").getContext("webgl");
    const row = new Uint8Array(4 * 800);
    const widths = [];
    const stop = globe.on("view", () =>
      queueMicrotask(() => {
        gl.readPixels(0, 300, 800, 1, gl.RGBA, gl.UNSIGNED_BYTE, row);
        widths.push(row.filter((byte, i) => i % 4 === 0 && byte < 128).length);
      }),
    );
    await globe.flyTo({ projection });
    await globe.idle();
    stop();
    return widths;
  }, projection);
}

const BLACK_WORLD = {
  marks: [
    { mark: "sphere", fill: "black" },
    { mark: "countries", fill: "#222" },
  ],
};

test("a globe unrolls into a map, and rolls up again, in small steps", async () => {
  const page = await browser.openGlobe(BLACK_WORLD, {}, withFramesOf(25));
  for (const [projection, from, to] of [
    ["equal-earth", 540, 768],
    ["orthographic", 768, 540],
  ]) {
    const widths = [from, ...(await widthsOnTheWayTo(page, projection))];
    expect(Math.abs(widths.at(-1) - to)).toBeLessThan(4);
    expect(
      Math.max(...widths.slice(1).map((width, i) => Math.abs(width - widths[i]))),
    ).toBeLessThan(40);
    await expectSameFrame(page);
  }
});

test("a reader who asks for reduced motion gets the new projection at once", async () => {
  const page = await browser.openGlobe(BLACK_WORLD);
  await page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
  expect((await widthsOnTheWayTo(page, "equal-earth")).length).toBe(1);
});

test("a morph that is interrupted ends in the new projection", async () => {
  const page = await browser.openGlobe(BLACK_WORLD);
  const view = await page.evaluate(async () => {
    const flight = globe.flyTo({ projection: "mollweide" });
    host.firstChild.dispatchEvent(new PointerEvent("pointerdown"));
    host.firstChild.dispatchEvent(new PointerEvent("pointercancel"));
    await flight;
    return globe.view;
  });
  expect(view.projection).toBe("mollweide");
  await expectSameFrame(page);
});

test("the page's menu morphs to a projection, and Undo morphs back", async () => {
  const page = await browser.openSite("", {}, withFramesOf(100));
  await page.evaluate(() => {
    window.seen = [];
    globe.on("view", (view) => seen.push(view.projection));
  });
  const framesOf = (projection) =>
    page.evaluate(
      (name) => globe.idle().then(() => seen.filter((each) => each === name).length),
      projection,
    );
  await page.select("#projection", "robinson");
  expect(await framesOf("robinson")).toBeGreaterThan(5);
  await page.click("#undo");
  expect(await framesOf("perspective")).toBeGreaterThan(5);
});
