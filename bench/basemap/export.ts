import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { attempt } from "../attempt.ts";
import { EXPORT } from "../camera.ts";
import { median } from "../median.ts";
import { timeCommand } from "../node/run-script.ts";
import type { Options } from "../options.ts";
import { DIST, RESULTS } from "../paths.ts";
import { figure, table } from "../report/markdown.ts";
import type { Measurement, Section } from "../report/section.ts";
import { atMost, ratio } from "../report/target.ts";
import { COUNTRIES, fileNameOf, VARIANTS } from "./scenes.ts";

const BUDGETS = [
  { title: VARIANTS.basemap.title, flags: ["--basemap"], goalKB: 600 },
  { title: VARIANTS.relief.title, flags: ["--basemap", "--theme", "physical"], goalKB: 1500 },
];

interface Export {
  ms: number;
  sizeKB: number;
  runsMs: number[];
}

type Row = Measurement & Partial<Export>;

export async function exportPart(options: Options): Promise<Section> {
  const run = async (title: string, flags: string[]): Promise<Row> => ({
    title,
    ...(await attempt(`Export: ${title}`, () => measure(title, flags, options))),
  });
  const plain = await run(VARIANTS.plain.title, []);
  const rows = [plain];
  const targets = [atMost(300, " KB", `${plain.title}: export`, plain.sizeKB)];
  for (const { title, flags, goalKB } of BUDGETS) {
    const group: Row[] = [];
    for (const country of COUNTRIES)
      group.push(await run(`${title} of ${country}`, [...flags, "--fit", country]));
    const slowest = ratio(greatest(group, "ms"), plain.ms);
    rows.push(...group);
    targets.push(
      atMost(goalKB, " KB", `${title}: largest export`, greatest(group, "sizeKB")),
      atMost(3, "×", `${title}: slowest command, over the plain globe's`, slowest),
    );
  }
  const cells = ({ ms, sizeKB }: Row) => [sizeKB, ms, ratio(ms, plain.ms)].map((n) => figure(n));
  return {
    title: "Export",
    blocks: [
      `The whole command, to an SVG of ${EXPORT.width} pixels; median of ${options.runs}. Sizes are not compressed.`,
      table(
        ["", "Size, KB", "ms", "× the plain globe's"],
        rows.map((row) => [row.title, ...cells(row)]),
      ),
    ],
    targets,
    measurements: rows,
  };
}

/** Returns nothing if any of the rows failed, since that one might have been the greatest. */
function greatest(rows: Row[], key: "ms" | "sizeKB"): number | undefined {
  const values = rows.flatMap((row) => row[key] ?? []);
  return values.length === rows.length ? Math.max(...values) : undefined;
}

async function measure(title: string, flags: string[], options: Options): Promise<Export> {
  const command = [join(DIST, "cli.js"), ...flags];
  const { output, runsMs } = await timeCommand(command, options.runs, options.limitSeconds);
  await writeFile(join(RESULTS, `${fileNameOf("export", title)}.svg`), output);
  return { ms: median(runsMs), sizeKB: Buffer.byteLength(output) / 1000, runsMs };
}
