import { attempt } from "../attempt.ts";
import { kilobytes, type Server, withServer } from "../browser/server.ts";
import { pageSite, sceneSite } from "../browser/sites.ts";
import { budgetTargets, measureStarts, type Starts } from "../browser/starts.ts";
import { visit } from "../browser/visit.ts";
import type { Options } from "../options.ts";
import { figure, table } from "../report/markdown.ts";
import type { Measurement, Section } from "../report/section.ts";
import { atMost, ratio } from "../report/target.ts";
import { VARIANTS } from "./scenes.ts";

/** These are the files of every layer of the atlas but the countries. */
const BASEMAP_FILE = /\/(cities|ice|lakes|provinces|relief|rivers|seas)[^/]*(?<!\.js)$/;
const HOLD_MS = 10_000;

type Row = Measurement & Partial<Starts>;

interface HeldStart {
  heldKB: number;
  /** This much of what was held had been sent when the first frame came. */
  awaitedKB: number;
}

export async function firstFramePart(options: Options): Promise<Section> {
  const rows: Row[] = [];
  for (const { title, scene } of [VARIANTS.plain, VARIANTS.basemap, VARIANTS.relief]) {
    const starts = await attempt(`First frame: ${title}`, async () =>
      withServer(await sceneSite(scene), (server) => measureStarts(server, options)),
    );
    rows.push({ title, ...starts });
  }
  const title = "The page with its basemap held back";
  const held = await attempt(title, async () =>
    withServer(await pageSite(), (server) => measureHeldStart(server, options.limitSeconds)),
  );

  const [plain] = rows;
  const cells = ({ ms, totalKB, codeKB }: Row) =>
    [ms, ratio(ms, plain.ms), totalKB, codeKB].map((n) => figure(n));
  return {
    title: "First frame",
    blocks: [
      `From the start of navigation to the first frame, in a fresh browser; median of ${options.runs}. Sizes are gzipped, and count all that was requested by then.`,
      table(
        ["", "ms", "× the plain globe's", "In all, KB", "Code, KB"],
        rows.map((row) => [row.title, ...cells(row)]),
      ),
      `Terrella's own page was opened while the server held back its ${figure(held.heldKB, " KB")} of basemap for ${HOLD_MS / 1000} s.`,
    ],
    targets: [
      ...budgetTargets(plain.title, plain),
      atMost(0, " KB", "Basemap data that the page's first frame waits for", held.awaitedKB),
    ],
    measurements: [...rows, { title, ...held }],
  };
}

function measureHeldStart(server: Server, limitSeconds: number): Promise<HeldStart> {
  server.delayMsOf = (path) => (BASEMAP_FILE.test(path) ? HOLD_MS : 0);
  const held = () => server.transfers.filter(({ path }) => BASEMAP_FILE.test(path));
  return visit(server.url, async (page) => {
    // The page sets `window.globe` after its first frame.
    await page.waitForFunction("window.globe?.view", { timeout: 1000 * limitSeconds });
    const awaitedKB = kilobytes(held().filter(({ answeredAtMs }) => answeredAtMs));
    await page.evaluate("window.globe.idle()");
    if (held().length === 0) throw new Error("the page asked for no file of the basemap");
    return { heldKB: kilobytes(held()), awaitedKB };
  });
}
