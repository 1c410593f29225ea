import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Resvg } from "@resvg/resvg-js";
import { expect, test } from "vitest";
import { loadScene } from "../../src/scene/load/load-scene.ts";
import { scratchFolder } from "../support/command.js";
import { draw, inRow } from "../support/draw.js";
import { dataUrl, pngFile, RICH_ICON, svgFile } from "../support/icons.js";
import { elementsOf } from "../support/read-svg.js";

const drawIcon = (file, options, warnings) =>
  draw(
    {
      width: 200,
      height: 200,
      background: "none",
      marks: [{ mark: "image", data: inRow({ name: ["Here"] }), src: dataUrl(file), ...options }],
    },
    warnings,
  );

function pixelsOf(svg) {
  const { pixels } = new Resvg(svg, {
    font: { loadSystemFonts: false },
    fitTo: { mode: "width", value: 200 },
  }).render();
  return Object.assign(pixels, {
    rgbaAt: (x, y) => [...pixels.subarray(4 * (200 * y + x), 4 * (200 * y + x + 1))],
  });
}

test("an SVG icon stays vectors, and looks as its own file does", async () => {
  const { svg } = await drawIcon(RICH_ICON, { width: 200 });
  const [drawn, original] = [svg, RICH_ICON].map(pixelsOf);
  expect(
    drawn.filter((value, i) => Math.abs(value - original[i]) > 8).length / drawn.length,
  ).toBeLessThan(0.001);
  expect(svg).not.toContain("<image");
});

test("an icon is centred, fitted, turned and inked", async () => {
  const pixels = pixelsOf(
    (
      await drawIcon(svgFile('<rect width="10" height="10"/>'), {
        width: 80,
        rotate: 90,
        fill: "red",
      })
    ).svg,
  );
  const points = [
    [100, 62],
    [118, 98],
    [100, 58],
    [122, 80],
    [100, 102],
  ];
  expect(points.map((point) => pixels.rgbaAt(...point)[3])).toEqual([255, 255, 0, 0, 0]);
  expect(pixels.rgbaAt(100, 80)).toEqual([255, 0, 0, 255]);
});

test("nothing in an icon can run or fetch, and the user hears what is left out", async () => {
  const hostile = svgFile(
    `<script>alert(1)</script><style>@import url(//harm); rect { fill: url(//harm#p) }</style>
    <image href="//harm/a.png"/><use href="//harm/b.svg#c"/><foreignObject><p xmlns="http://www.w3.org/1999/xhtml"/></foreignObject>
    <a href="javascript:alert(1)"><rect width="5" height="5" onclick="alert(1)" stroke="red" stroke-width="url(//harm)" filter="url(//harm)"><set attributeName="href" to="//harm"/></rect></a>
    <text x="1" y="5">&lt;/text>&lt;b></text>`,
    'viewBox="0 0 20 10" onload="alert(1)"',
  );
  const warnings = [];
  const { svg, document } = await drawIcon(hostile, {}, warnings);
  expect(svg).not.toMatch(/harm|alert/);
  expect([...new Set(elementsOf(document).map(({ tagName }) => tagName))].sort()).toEqual(
    "defs g path svg symbol text title use".split(" "),
  );
  expect(warnings).toEqual([
    expect.stringMatching(
      /left out: <script>, <image>, a link to another file, <foreignObject>, filter/,
    ),
  ]);
});

test("a bitmap is embedded once, however many rows have it", async () => {
  const { svg, items } = await drawIcon(pngFile(4, 2, [0, 0, 255, 255]), {
    data: inRow({ name: ["A", "B", "C"] }),
  });
  expect([
    svg.match(/data:image\/png/g).length,
    items("image").map((item) => item["data-name"]),
  ]).toEqual([1, ["A", "B", "C"]]);
  expect(pixelsOf(svg).rgbaAt(100, 100)).toEqual([0, 0, 255, 255]);
});

test("a column names each row's icon, beside the table or among the scene's", async () => {
  const folder = scratchFolder();
  const square = (fill) => svgFile(`<rect width="20" height="10" fill="${fill}"/>`);
  const files = {
    "red.svg": square("red"),
    "blue.svg": square("blue"),
    "rows.csv": "lon,lat,icon\n0,30,red.svg\n0,0,water\n0,-30,\n",
    "scene.yaml":
      "{ width: 200, height: 200, marks: [{ mark: image, data: rows.csv, src: icon, icons: { water: blue.svg } }] }",
  };
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  const warnings = [];
  const pixels = pixelsOf((await draw(await loadScene(join(folder, "scene.yaml")), warnings)).svg);
  expect([pixels.rgbaAt(100, 45), pixels.rgbaAt(100, 100)]).toEqual([
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ]);
  expect(warnings).toEqual([expect.stringContaining("1 row has no image: row 4")]);
});

const BOMB = svgFile(
  `<path id="l0" d="M0 0h1v1z"/>${Array.from({ length: 9 }, (_, i) => `<g id="l${i + 1}">${`<use href="#l${i}"/>`.repeat(9)}</g>`).join("")}`,
);

test.each([
  ["name,value\n", "it is not an SVG, PNG or JPEG image"],
  [pngFile(4, 4, [0, 0, 0, 0]).subarray(0, 45), "cut short"],
  [svgFile("<rect/>", ""), "with a viewBox"],
  [svgFile('<image href="a.png"/>'), "it has no shapes to draw, only <image>"],
  [BOMB, "at most 10000 elements"],
])("a bad icon is refused: %#", (file, message) => expect(drawIcon(file)).rejects.toThrow(message));
