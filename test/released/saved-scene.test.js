import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { restingView, useBrowser } from "../support/browser.js";
import { terrella } from "../support/command.js";
import { drop, noticeOf, svgOf } from "../support/page.js";
import { importEntry } from "./entry-point.js";
import {
  expectSavedPicture,
  expectScore,
  PORTS,
  perspective,
  SAVED_FILE,
  SAVED_FRAME,
  SAVED_LINK,
  SAVED_VIEW,
  SCORES,
} from "./saved-scene.js";

const browser = useBrowser();

const themeOf = (page) => page.$eval("#theme", ({ value }) => value);

test("the command draws the saved scene", () => {
  const { stdout, stderr } = terrella([SAVED_FILE]);
  expect(stderr).toBe("");
  expectSavedPicture(stdout);
});

test.each(SCORES)("the library finds $value for $code in the saved scene", async (score) => {
  const { loadScene, renderSVG } = await importEntry("terrella");
  const scene = await loadScene(SAVED_FILE);
  expect(scene).toMatchObject({ ...SAVED_FRAME, view: SAVED_VIEW, theme: "dark" });
  const view = { ...SAVED_VIEW, center: score.position.map((degrees) => degrees + 8) };
  expectScore(await renderSVG({ ...scene, view }), view, score);
});

test("the page opens the saved scene", async () => {
  const page = await browser.openSite("", SAVED_FRAME);
  await drop(page, { "saved.json": readFileSync(SAVED_FILE) });
  expect(await noticeOf(page)).toBe("");
  expect(await restingView(page)).toMatchObject(SAVED_VIEW);
  expect(await themeOf(page)).toBe("dark");
  expectSavedPicture(await svgOf(page));
  for (const { name, position, tons } of PORTS) {
    const point = perspective(SAVED_VIEW, SAVED_FRAME)(position);
    expect(await page.evaluate((point) => globe.pick(point), point)).toMatchObject({
      name,
      datum: { tons },
    });
  }
});

test("the page opens the saved link", async () => {
  const page = await browser.openSite(SAVED_LINK, SAVED_FRAME);
  const view = { ...SAVED_VIEW, center: [21.5846, -14.1287] };
  expect(await noticeOf(page)).toBe("");
  expect(await restingView(page)).toMatchObject(view);
  expect(await themeOf(page)).toBe("dark");
  const project = perspective(view, SAVED_FRAME);
  for (const { name, position } of PORTS)
    expect(await page.evaluate((at) => globe.project(at), position), `port ${name}`).toEqual(
      project(position).map((px) => expect.closeTo(px, 2)),
    );
  const [{ code, position }] = SCORES;
  expect(await page.evaluate((at) => globe.pick(at), project(position))).toMatchObject({ code });
});
