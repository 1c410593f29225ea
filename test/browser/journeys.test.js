import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { pictureOf, vega } from "../support/draw.js";
import {
  clickOn,
  downloadBy,
  drop,
  noticeOf,
  press,
  retype,
  search,
  settle,
} from "../support/page.js";
import { elementsOf, markOf } from "../support/read-svg.js";

const browser = useBrowser();

/** Makes a first visit. An action is a click, a choice, a drop, or the typing of one text. */
async function journey(actions, name) {
  expect(actions.length + 1, "actions, with the export").toBeLessThanOrEqual(10);
  const page = await browser.openSite("", { width: 1280, height: 800 });
  for (const act of actions) {
    await act(page);
    await settle(page);
  }
  const picture = pictureOf(String((await downloadBy(page, "#export", name)).bytes));
  expect(await noticeOf(page)).toBe("");
  return {
    ...picture,
    texts: elementsOf(picture.document, "text").map(({ textContent }) => textContent),
  };
}

test("a news locator of an earthquake near a city", async () => {
  const { document, texts } = await journey(
    [
      (page) => search(page, "Sendai"),
      (page) => press(page, "Pin"),
      (page) => press(page, "Add a pin"),
      (page) => clickOn(page, [141.6, 38.1]),
      async (page) => (await page.waitForSelector(".editor")).type("Epicentre\n"),
      (page) => page.select("::-p-aria(Symbol of 38.1°N 141.6°E)", "rings"),
      (page) => page.type("#edit-title", "Earthquake off Sendai"),
      (page) => page.click("#show-locator"),
      (page) => page.click("#show-scalebar"),
    ],
    "earthquake-off-sendai.svg",
  );
  expect(texts).toEqual(
    expect.arrayContaining(["Earthquake off Sendai", "Sendai", "Epicentre", "Japan", "Fukushima"]),
  );
  expect(["pin", "locator", "scalebar"].filter((mark) => !markOf(document, mark))).toEqual([]);
});

test("a globe of the countries that one has visited", async () => {
  const { items, legends } = await journey(
    [
      (page) => search(page, "France, Morocco, Iceland, Malta, Senegal"),
      (page) => press(page, "Paint"),
      (page) => clickOn(page, [-4, 40]),
      (page) => search(page, "Egypt"),
      (page) => retype(page, "#group-0", "Visited"),
      (page) => page.type("#edit-title", "My travels"),
    ],
    "my-travels.svg",
  );
  const painted = items("countries").filter((item) => item["data-value"] === "Visited");
  expect(painted.map((item) => item["data-code"]).sort()).toEqual([
    "EGY",
    "ESP",
    "FRA",
    "ISL",
    "MAR",
    "MLT",
    "SEN",
  ]);
  expect(legends).toEqual([["Visited"]]);
});

test("a choropleth of one year from a table of many", async () => {
  const rows = JSON.parse(readFileSync(vega("gapminder.json")));
  const csv = [
    "country,year,life",
    ...rows.map((row) => `"${row.country}",${row.year},${row.life_expect}`),
  ].join("\n");
  const { items, legends } = await journey(
    [
      (page) => drop(page, { "life.csv": csv }),
      (page) => page.locator("#life-time").fill("5"),
      (page) => page.click("[value=YlGnBu]"),
      (page) => page.select("#life-scale", "quantile"),
      (page) => page.type("#life-unit", "years"),
      (page) => page.click("#annotate > summary"),
      (page) => page.type("#edit-title", "Life in 1980"),
    ],
    "life-in-1980.svg",
  );
  const drawn = items("countries").filter((item) =>
    rows.some(({ country }) => country === item["data-name"]),
  );
  expect(drawn.length).toBeGreaterThan(15);
  for (const { "data-name": name, "data-value": value } of drawn)
    expect(Number(value), name).toBe(
      rows.find(({ country, year }) => country === name && year === 1980).life_expect,
    );
  expect(legends[0].slice(0, 2)).toEqual(["life (years)", "1980"]);
});
