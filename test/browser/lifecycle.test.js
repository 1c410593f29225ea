import { expect, test, vi } from "vitest";
import { pixelAt, screenshot, useBrowser } from "../support/browser.js";

const browser = useBrowser();

const SMALL = { width: 160, height: 160 };

/** Counts what a page holds. */
const watchResources = (page) =>
  page.evaluateOnNewDocument(() => {
    window.live = { contexts: 0, buffers: 0, textures: 0, observers: 0 };
    const count = (prototype, name, key, step) => {
      const original = prototype[name];
      prototype[name] = function (...args) {
        const result = original.apply(this, args);
        live[key] += typeof step === "function" ? step(result) : step;
        return result;
      };
    };
    const gl = WebGLRenderingContext.prototype;
    count(HTMLCanvasElement.prototype, "getContext", "contexts", (context) => {
      if (!(context instanceof WebGLRenderingContext)) return 0;
      context.canvas.addEventListener("webglcontextlost", () => live.contexts--);
      return 1;
    });
    for (const [kind, key] of [
      ["Buffer", "buffers"],
      ["Texture", "textures"],
    ]) {
      count(gl, `create${kind}`, key, 1);
      count(gl, `delete${kind}`, key, -1);
    }
    for (const { prototype } of [ResizeObserver, IntersectionObserver]) {
      count(prototype, "observe", "observers", 1);
      count(prototype, "disconnect", "observers", -1);
    }
    window.sceneAt = (i) => ({
      theme: i % 2 ? "dark" : "light",
      marks: [
        { mark: "sphere" },
        { mark: "countries" },
        { mark: "dot", data: { lon: [i % 90, 5], lat: [0, 5], v: [i, 1] }, fill: "v" },
        {
          mark: "arc",
          data: [{ lon: 0, lat: 0, to: (i % 90) + 1 }],
          x1: "lon",
          y1: "lat",
          x2: "to",
          y2: "lat",
        },
      ],
    });
  });

async function resourcesOf(page) {
  await vi.waitFor(() => expect(page.workers()).toEqual([]), 20_000);
  const session = await page.createCDPSession();
  for (let pass = 0; pass < 3; pass++) await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
  const { JSEventListeners: listeners, Nodes: nodes } = await page.metrics();
  const counts = { ...(await page.evaluate(() => live)), listeners, nodes };
  return { counts, megabytes: (usedSize + backingStorageSize) / 1e6 };
}

test("100 rounds of create and destroy leave nothing behind", async () => {
  const page = await browser.openBlank(SMALL, watchResources);
  const cycle = (rounds) =>
    page.evaluate(async (rounds) => {
      for (let i = 0; i < rounds; i++) {
        const globe = await terrella.createGlobe(host, sceneAt(i), {
          autoRotate: true,
          scrollPast: true,
        });
        globe.on("view", () => {});
        globe.destroy();
      }
    }, rounds);
  await cycle(10);
  const before = await resourcesOf(page);
  await cycle(100);
  const after = await resourcesOf(page);
  expect(after.counts).toEqual({
    ...before.counts,
    contexts: 0,
    buffers: 0,
    textures: 0,
    observers: 0,
  });
  // One globe's own is several megabytes. The engine's compiled code still grows a little.
  expect(after.megabytes - before.megabytes).toBeLessThan(2);
}, 600_000);

test("500 updates leave no more than a few", async () => {
  const page = await browser.openGlobe({}, SMALL, watchResources);
  const update = (count) =>
    page.evaluate(async (count) => {
      for (let i = count; i > 0; i--) await globe.update(sceneAt(i));
      await globe.idle();
    }, count);
  await update(50);
  const before = await resourcesOf(page);
  await update(500);
  const after = await resourcesOf(page);
  expect(after.counts).toEqual(before.counts);
  expect(after.megabytes - before.megabytes).toBeLessThan(2);
}, 600_000);

test("it can be destroyed at any moment of a load", async () => {
  const page = await browser.openBlank(SMALL, watchResources);
  const outcomes = await page.evaluate(async () => {
    const outcomes = new Set();
    const scene = {
      view: { fit: "Norway" },
      marks: [{ mark: "countries" }, { mark: "dot", data: "/public/examples/data/airports.csv" }],
    };
    for (const ms of [0, 5, 20, 60, 150, 400]) {
      const life = new AbortController();
      setTimeout(() => life.abort(), ms);
      await terrella
        .createGlobe(host, scene, { signal: life.signal })
        .catch(({ name }) => outcomes.add(name));
      life.abort();

      const globe = await terrella.createGlobe(host);
      setTimeout(globe.destroy, ms);
      await globe.update(scene);
      globe.destroy();
      await Promise.all([globe.idle(), globe.update({}), globe.flyTo("Peru")]);
    }
    return [...outcomes, host.innerHTML];
  });
  expect(outcomes).toEqual(["AbortError", ""]);
  expect((await resourcesOf(page)).counts).toMatchObject({ contexts: 0, observers: 0 });
});

test("several globes share a page, and each goes its own way", async () => {
  const page = await browser.openBlank({ width: 600, height: 200 });
  await page.evaluate(async () => {
    host.style.display = "flex";
    const create = (fill) => {
      const box = host.appendChild(document.createElement("div"));
      box.style.flex = 1;
      return terrella.createGlobe(box, {
        view: { fit: "Chad" },
        marks: [{ mark: "countries", fill }],
      });
    };
    const globes = await Promise.all(["#ff0000", "#00ff00", "#0000ff"].map(create));
    globes[0].destroy();
    await globes[1].update({ marks: [{ mark: "countries", fill: "#ffff00" }] });
    await Promise.all(globes.map((globe) => globe.idle()));
  });
  const picture = await screenshot(page);
  expect([100, 300, 500].map((x) => pixelAt(picture, [x, 100]))).toEqual([
    [255, 255, 255],
    [255, 255, 0],
    [0, 0, 255],
  ]);
});

test("of overlapping updates the last wins, even over one that fails later", async () => {
  const page = await browser.openGlobe();
  const titles = await page.evaluate(async () => {
    const slow = (title, fails) => ({
      title,
      marks: [
        () => new Promise((resolve, reject) => setTimeout(fails ? reject : resolve, 300, [])),
      ],
    });
    const titleNow = async () => /<title>(\w+)/.exec(await globe.toSVG())[1];
    await Promise.all([
      globe.update(slow("first")),
      globe.update(slow("second", true)),
      globe.update({ title: "last" }),
    ]);
    const atOnce = await titleNow();
    await new Promise((resolve) => setTimeout(resolve, 600));
    return [atOnce, await titleNow()];
  });
  expect(titles).toEqual(["last", "last"]);
});
