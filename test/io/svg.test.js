import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { boundingBox } from "../../src/geo/plane/box.ts";
import { renderSVG } from "../../src/svg/export.ts";
import { featuresOf } from "../support/read-svg.js";
import { read, rowsOf } from "../support/sample-files.js";

/** In this frame x is the longitude, and y is minus the latitude. */
const world = (body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-180 -90 360 180">${body}</svg>`;

test.each([
  ["absolute commands", '<path d="M10 -20L30 -20V-40H10Z"/>'],
  ["relative commands", '<path d="m10-20 20 0v-20h-20z"/>'],
  ["a polygon", '<polygon points="10,-20 30,-20 30,-40"/>'],
  ["arcs", '<path d="M10-30a10 10 0 0020 0A10 10 0 0 0 10-30z"/>'],
  ["a circle", '<circle cx="20" cy="-30" r="10"/>'],
  ["a quadratic curve", '<path d="M10-20Q20-60 30-20z"/>'],
  ["cubic and smooth curves", '<path d="M10-20c0-10 0-20 10-20s10 10 10 20z"/>'],
  [
    "nested transforms",
    '<g transform="translate(10 -20)"><g transform="rotate(-90) scale(2)"><rect transform="matrix(5 0 0 5 0 0)" width="2" height="2"/></g></g>',
  ],
  ["use", '<defs><rect id="r" width="20" height="20"/></defs><use href="#r" x="10" y="-40"/>'],
])("%s", async (_, body) => {
  const { shapes } = await read(world(body));
  expect(boundingBox([...shapes.coordinates])).toEqual(
    [10, 20, 30, 40].map((each) => expect.closeTo(each, 2)),
  );
});

test("any viewBox is the whole world, and bounds can say otherwise", async () => {
  const file =
    '<svg viewBox="100 50 2000 1000"><rect x="1100" y="50" width="500" height="500"/></svg>';
  expect(boundingBox([...(await read(file)).shapes.coordinates])).toEqual([0, 0, 90, 90]);
  const { shapes } = await read(file, { bounds: [0, 40, 20, 50] });
  expect(boundingBox([...shapes.coordinates])).toEqual([10, 45, 15, 50]);
});

const NAMED = world(`<style>.country { fill: #123456 } #fr { fill: red }</style>
  <rect x="-180" y="-90" width="360" height="180" fill="blue"/>
  <g class="country BRA"><path d="M-20 0h9v9z"/></g>
  <path id="fr" class="country" d="M0 0h9v9z"/>
  <g style="fill: gold"><title>Peru</title><path id="path12" d="M20 0h9v9z"/></g>
  <g class="country BRA"><path d="M-20 -20h9v9z"/></g>
  <path display="none" d="M0 20h9v9z"/>`);

test("names and colours come from ids, classes, titles and styles, and the sea is left out", async () => {
  const features = featuresOf(await renderSVG({ map: new TextEncoder().encode(NAMED) }));
  expect(
    features.map(({ name, path, rings }) => [name, path.getAttribute("fill"), rings.length]),
  ).toEqual([
    ["Brazil", "#123456", 2],
    ["France", "#ff0000", 1],
    ["Peru", "#ffd700", 1],
  ]);
});

test("no script runs, no entity expands, and no link is fetched", async () => {
  const requests = [];
  const server = createServer((request, response) =>
    response.end(String(requests.push(request.url))),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}/linked`;
  const dataset = await read(
    `<!DOCTYPE svg SYSTEM "${url}" [<!ENTITY a "expanded"><!ENTITY b SYSTEM "${url}">]>${world(
      `<script>globalThis.ran = true</script><style>@import "${url}";</style><image href="${url}"/>
      <use href="${url}#x"/><path onload="globalThis.ran = true" d="M0 0h9v9z"><title>&a;&b;</title></path>`,
    )}`,
  );
  expect(rowsOf(dataset)).toEqual([{ name: "&a;&b;" }]);
  expect([requests, globalThis.ran]).toEqual([[], undefined]);
});
