import { join } from "node:path";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { terrella } from "../support/command.js";
import { ALL_AIRPORTS, countFlights, expectFlights } from "../support/flights.js";
import { svgOf } from "../support/page.js";
import { ROOT } from "../support/serve.js";

const browser = useBrowser();

const flightsAt = await countFlights();

test("the command's three million flights agree with a count that uses no SQL", () => {
  const { center, zoom, projection } = ALL_AIRPORTS;
  const { stdout, stderr } = terrella([
    join(ROOT, "public/examples/delays.yaml"),
    ...["--param", "hour=7", "--center", `${center}`, "--zoom", `${zoom}`],
    ...["--projection", projection],
  ]);
  expect(stderr).toBe("");
  expect(stdout).toContain("at 7 o");
  expectFlights(stdout, flightsAt(7));
});

test("the page's three million flights agree with a count that uses no SQL", async () => {
  const origins = new Set();
  const page = await browser.openSite("#open=examples/delays.yaml&param.hour=7", {}, (page) => {
    page.on("request", (request) => origins.add(new URL(request.url()).origin));
  });
  await page.evaluate((view) => globe.setView(view), ALL_AIRPORTS);
  expectFlights(await svgOf(page), flightsAt(7));

  await page.focus("#param-hour");
  await page.keyboard.press("ArrowRight");
  await page.waitForFunction(() => location.hash.includes("param.hour=8"));
  expectFlights(await svgOf(page), flightsAt(8));
  expect([...origins]).toEqual([new URL(page.url()).origin]);
});
