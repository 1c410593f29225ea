import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { beforeAll, expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { bundleReact } from "../support/bundle.js";
import { ROOT } from "../support/serve.js";

const browser = useBrowser();

let app;
beforeAll(async () => {
  app = await bundleReact(join(ROOT, "test/support/react-app.jsx"), "/dist/browser/terrella.js");
});

const SCENE = {
  view: { center: [20, 10] },
  params: { least: 5 },
  marks: [
    { mark: "countries" },
    {
      mark: "dot",
      data: "/public/examples/data/earthquakes.csv",
      filter: { mag: { gt: "$least" } },
    },
  ],
};

/** Renders the component under StrictMode. `show` renders it again, and waits for the globe. */
async function openApp(props) {
  const requests = [];
  const page = await browser.openBlank({}, (page) =>
    page.on("request", (request) => request.url().endsWith(".csv") && requests.push(request.url())),
  );
  await page.addScriptTag({ type: "module", content: app });
  await page.waitForFunction(() => window.render);
  await page.evaluate(() => Object.assign(window, { heard: [] }) && undefined);
  const show = async (props) => {
    await page.evaluate((props) => {
      const note = (name) => (value) =>
        heard.push([name, value?.name === "Error" ? value.message : value?.name]);
      render({ ...props, onClick: note("click"), onHover: note("hover"), onError: note("error") });
    }, props);
    await page.waitForFunction(() => ref.current);
    return page.evaluate(async () => {
      await new Promise((resolve) => setTimeout(resolve, 50));
      await ref.current.idle();
      return { view: ref.current.view, svg: await ref.current.toSVG() };
    });
  };
  return { page, requests, show, first: await show(props) };
}

const dotsIn = (svg) => svg.match(/<circle[^>]* data-name/g)?.length ?? 0;

test("under StrictMode it makes one globe, reads once, reports events and cleans up", async () => {
  const { page, requests, first } = await openApp({ scene: SCENE });
  expect([first.view.center, requests.length]).toEqual([[20, 10], 1]);
  expect(await page.$$("canvas")).toHaveLength(1);
  await page.mouse.click(...(await page.evaluate(() => ref.current.project([19, 15]))));
  await page.waitForFunction(() => heard.length > 1);
  expect(await page.evaluate(() => heard)).toEqual(
    expect.arrayContaining([
      ["hover", "Chad"],
      ["click", "Chad"],
    ]),
  );
  await page.evaluate(() => unmount());
  expect(await page.evaluate(() => [host.childElementCount, ref.current])).toEqual([0, null]);
});

test("a scene that is equal, or changes little, neither moves the camera nor reads again", async () => {
  const { page, requests, show } = await openApp({ scene: SCENE });
  await page.evaluate(() => ref.current.setView({ center: [140, 10] }));
  const equal = await show({ scene: SCENE });
  const fewer = await show({ scene: { ...SCENE, params: { least: 5.5 } } });
  const dark = await show({ scene: { ...SCENE, theme: "dark" } });
  for (const { view } of [equal, fewer, dark]) expect(view.center).toEqual([140, 10]);
  expect(dotsIn(fewer.svg)).toBeLessThan(dotsIn(equal.svg));
  expect(dark.svg).not.toBe(equal.svg);
  expect(requests).toHaveLength(1);
  expect((await show({ scene: { ...SCENE, view: { center: [-70, 0] } } })).view.center).toEqual([
    -70, 0,
  ]);
});

test("the view prop moves the camera only when it changes", async () => {
  const { page, show, first } = await openApp({ scene: SCENE, view: { center: [50, 0] } });
  expect(first.view.center).toEqual([50, 0]);
  await page.evaluate(() => ref.current.setView({ center: [140, 10] }));
  expect((await show({ scene: SCENE, view: { center: [50, 0] } })).view.center).toEqual([140, 10]);
  expect((await show({ scene: SCENE, view: { center: [60, 0] } })).view.center).toEqual([60, 0]);
});

test("a parent that hands each view back does not stop a flight", async () => {
  const { page } = await openApp({ isControlled: true });
  await page.evaluate(() => ref.current.flyTo({ center: [90, 30] }));
  await page.waitForFunction(() => parentView.center[0] === 90);
  expect(await page.evaluate(() => ref.current.view.center)).toEqual([90, 30]);
});

test("a bad scene is reported once, and the last good one stays", async () => {
  const { page, show, first } = await openApp({ scene: SCENE });
  expect((await show({ scene: { theme: "neon" } })).svg).toBe(first.svg);
  await show({ scene: { theme: "neon" } });
  expect(await page.evaluate(() => heard)).toEqual([["error", expect.stringContaining("neon")]]);
});

test("on a server it renders an empty element, and is marked as a client component", async () => {
  const path = join(ROOT, "dist/react.js");
  const { Globe } = await import(path);
  expect(renderToString(createElement(Globe, { scene: SCENE, className: "map" }))).toBe(
    '<div class="map"></div>',
  );
  expect(readFileSync(path, "utf8")).toMatch(/^"use client";/);
});
