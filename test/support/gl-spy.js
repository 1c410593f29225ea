/** Makes a page count what it asks of WebGL. Pass it to `openGlobe` as `prepare`. */
export function spyOnWebGL(page) {
  return page.evaluateOnNewDocument(() => {
    const counters = {
      clear: () => ({ frames: 1 }),
      drawElements: (_, count) => ({ draws: 1, vertices: count }),
      drawArrays: (_, __, count) => ({ draws: 1, vertices: count }),
      bufferData: (_, data) => ({ bufferBytes: data.byteLength ?? data }),
      readPixels: () => ({ readBacks: 1 }),
    };
    window.takeCounts = () => {
      const taken = window.counts;
      window.counts = { frames: 0, draws: 0, vertices: 0, bufferBytes: 0, readBacks: 0 };
      return taken;
    };
    takeCounts();
    for (const [name, count] of Object.entries(counters)) {
      const original = WebGLRenderingContext.prototype[name];
      WebGLRenderingContext.prototype[name] = function (...args) {
        for (const [key, amount] of Object.entries(count(...args))) counts[key] += amount;
        return original.apply(this, args);
      };
    }
  });
}

/** What the page asks of WebGL from the start of `act` until the globe is at rest. */
export async function countWork(page, act) {
  await page.evaluate(() => globe.idle().then(takeCounts));
  await act();
  return page.evaluate(() => globe.idle().then(takeCounts));
}

/** The work of one frame of the present view. */
export function countFrame(page) {
  return countWork(page, () => page.evaluate(() => globe.setView({})));
}
