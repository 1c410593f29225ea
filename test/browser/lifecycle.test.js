import { expect, test } from "vitest";
import { pixelAt, screenshot, useBrowser } from "../support/browser.js";
import { resourcesOf, SMALL, watchResources } from "../support/resources.js";

const browser = useBrowser();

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

test("a globe that is aborted just before its first frame leaves no observer", async () => {
  const page = await browser.openBlank(SMALL, watchResources);
  const outcome = await page.evaluate(() => {
    const life = new AbortController();
    new MutationObserver(() => life.abort()).observe(host, { childList: true });
    return terrella.createGlobe(host, {}, { signal: life.signal }).catch(({ name }) => name);
  });
  expect(outcome).toBe("AbortError");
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
