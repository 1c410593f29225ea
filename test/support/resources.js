import { expect, vi } from "vitest";

export const SMALL = { width: 160, height: 160 };

/** Makes a page count what it holds, and gives it `sceneAt(i)`, a series of scenes. */
export const watchResources = (page) =>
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

/** Returns what a page still holds once its workers have ended and its garbage is collected. */
export async function resourcesOf(page) {
  await vi.waitFor(() => expect(page.workers()).toEqual([]), 20_000);
  const session = await page.createCDPSession();
  for (let pass = 0; pass < 3; pass++) await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
  const { JSEventListeners: listeners, Nodes: nodes } = await page.metrics();
  const counts = { ...(await page.evaluate(() => live)), listeners, nodes };
  return { counts, megabytes: (usedSize + backingStorageSize) / 1e6 };
}
