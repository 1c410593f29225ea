import { withServer } from "../browser/server.ts";
import { bareTrianglesSite } from "../browser/sites.ts";
import { visit } from "../browser/visit.ts";
import { median } from "../median.ts";
import { figure, table } from "../report/markdown.ts";
import type { Section } from "../report/section.ts";

const LOADS = [
  { title: "Nothing", count: 0, lengthPx: 0 },
  { title: "45,000 of 3 pixels, as in the world view", count: 45_000, lengthPx: 3 },
  { title: "98,000 of 2 pixels, as in the flat world", count: 98_000, lengthPx: 2 },
  { title: "160,000 of 28 pixels, as in the arcs", count: 160_000, lengthPx: 28 },
];

/** What the renderer itself takes for as many triangles as Terrella draws. */
export async function floorSuite(): Promise<Section> {
  const measurements = await withServer(await bareTrianglesSite(), ({ url }) =>
    visit(url, async (page) => {
      const rows: { title: string; ms: number }[] = [];
      for (const { title, count, lengthPx } of LOADS)
        rows.push({
          title,
          ms: median(
            await page.evaluate((...args) => window.timeTriangles(...args), count, lengthPx),
          ),
        });
      return rows;
    }),
  );
  return {
    title: "The renderer's floor",
    blocks: [
      "Median milliseconds for bare WebGL to clear, draw thin triangles with empty shaders, and read a pixel back.",
      table(
        ["Triangles", "Frame, ms"],
        measurements.map(({ title, ms }) => [title, figure(ms)]),
      ),
    ],
    targets: [],
    measurements,
  };
}
