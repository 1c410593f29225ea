import { repeat } from "../attempt.ts";
import { median } from "../median.ts";
import type { Options } from "../options.ts";
import { atMost, type Target } from "../report/target.ts";
import { kilobytes, type Server, type Transfer } from "./server.ts";
import { HARNESS_PATH } from "./sites.ts";
import { awaitFirstFrame, visit } from "./visit.ts";

const CODE = /\.(m?js|wasm)$/;

interface Start {
  ms: number;
  totalKB: number;
  codeKB: number;
}

export interface Starts extends Start {
  runs: (Start & { transfers: Transfer[] })[];
}

/** Opens a site several times, and gives the medians of what its first frame took. */
export async function measureStarts(server: Server, options: Options): Promise<Starts> {
  const runs = await repeat(options.runs, () => measureStart(server, options.limitSeconds));
  const middle = (key: keyof Start) => median(runs.map((run) => run[key]));
  return { ms: middle("ms"), totalKB: middle("totalKB"), codeKB: middle("codeKB"), runs };
}

async function measureStart(server: Server, limitSeconds: number): Promise<Starts["runs"][number]> {
  const { ms, drawnAtMs } = await visit(server.url, (page) => awaitFirstFrame(page, limitSeconds));
  const transfers = server.transfers
    .splice(0)
    .filter(({ path, requestedAtMs }) => path !== HARNESS_PATH && requestedAtMs <= drawnAtMs);
  const code = transfers.filter(({ path }) => CODE.test(path));
  return { ms, totalKB: kilobytes(transfers), codeKB: kilobytes(code), transfers };
}

/** Returns the limits on what a plain globe may fetch for its first frame. */
export function budgetTargets(subject: string, start: Partial<Start> = {}): Target[] {
  return [
    atMost(270, " KB", `${subject}: fetched for the first frame`, start.totalKB),
    atMost(130, " KB", `${subject}: code fetched`, start.codeKB),
  ];
}
