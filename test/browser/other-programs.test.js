import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { pngOf } from "../../src/cli/png.ts";
import { renderSVG } from "../../src/svg/export.ts";
import { screenshot, useBrowser } from "../support/browser.js";
import { compareFrames } from "../support/compare-frames.js";
import { EVERY_MARK } from "../support/every-mark.js";
import { elementsOf, parseSVG } from "../support/read-svg.js";

const browser = useBrowser();

const INKSCAPE = "http://www.inkscape.org/namespaces/inkscape";

test.each([
  ["every mark", EVERY_MARK],
  ["the dark theme", { theme: "dark", view: { center: [20, 30] } }],
  ["a flat map", { theme: "political", view: { projection: "equal-earth" } }],
])("%s is the same in Chromium and resvg", async (_, scene) => {
  // The two have different fonts.
  const svg = (await renderSVG({ ...scene, width: 800, height: 600 })).replace(
    /<text.*?<\/text>/gs,
    "",
  );
  const page = await browser.openBlank();
  await page.$eval("#host", (host, svg) => host.insertAdjacentHTML("beforeend", svg), svg);
  await page.addStyleTag({ content: "svg { display: block }" });
  const { agreement, meanError } = compareFrames({
    screen: PNG.sync.read(Buffer.from(await pngOf(svg))),
    exported: await screenshot(page),
  });
  expect(agreement).toBeGreaterThan(0.999);
  expect(meanError).toBeLessThan(2);
});

test("each mark is a named layer", async () => {
  const layers = elementsOf(parseSVG(await renderSVG()), "g")
    .filter((group) => group.getAttributeNS(INKSCAPE, "groupmode") === "layer")
    .map((group) => group.getAttributeNS(INKSCAPE, "label"));
  expect(layers).toEqual(["sphere", "graticule", "countries", "lakes", "borders", "shading"]);
});
