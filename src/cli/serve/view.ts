import { existsSync, statSync, watchFile } from "node:fs";
import { isDeepEqual } from "../../arrays/equal.ts";
import { readBytes } from "../../io/read-bytes.ts";
import { nameOfEntry, type SourceEntry } from "../../io/source.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import type { Arguments } from "../arguments.ts";
import { UsageError } from "../usage-error.ts";
import { pageFiles } from "./page-files.ts";
import { publish } from "./publication.ts";
import { serve } from "./server.ts";

/** Asking again and again works with editors that replace a file, and on any disk. */
const POLL_MS = 250;

/** Serves the page with the given files until the process ends. Resolves to its address. */
export async function view(given: Arguments, say: (message: string) => void): Promise<string> {
  const port = Number(given.flags.port ?? 0);
  if (!/^\d+$/.test(given.flags.port ?? "0") || port > 65535)
    throw new UsageError("--port: expected a whole number up to 65535.");
  const args = {
    ...given,
    files: await Promise.all(given.files.map(keptIfPiped)),
    map: given.map && (await keptIfPiped(given.map)),
  };
  let edition = 0;
  let published = await publish(args, edition);
  const page = pageFiles();
  const server = await serve(port, (path) =>
    path === "/scene.json"
      ? Buffer.from(JSON.stringify({ version: 1, ...published.scene }))
      : (published.files.get(path) ?? page.get(path)),
  );

  const watched = new Set<string>();
  const watchAll = (): void => {
    for (const path of [...args.files.map(({ file }) => file), ...published.files.values()]) {
      if (typeof path !== "string" || watched.has(path)) continue;
      watched.add(path);
      watchFile(
        path,
        { interval: POLL_MS },
        (now, before) => now.ctimeMs !== before.ctimeMs && republish(),
      );
    }
  };
  const republish = async (): Promise<void> => {
    const mine = ++edition;
    try {
      const next = await publish(args, mine);
      if (mine !== edition) return;
      const kept = unchanged(published.scene, next.scene);
      published = next;
      watchAll();
      server.announce({ kept });
    } catch (error) {
      if (mine !== edition) return;
      say((error as Error).message);
      server.announce({ fault: (error as Error).message });
    }
  };
  watchAll();
  return server.url;
}

/** What an edit has left alone, and so stays as the reader has set it. */
function unchanged(before: Scene, after: Scene): string[] {
  const partsOf = ({ view, theme, params = {} }: Scene): Record<string, unknown> => ({
    view,
    theme,
    ...Object.fromEntries(Object.entries(params).map(([name, value]) => [`param.${name}`, value])),
  });
  const old = partsOf(before);
  return Object.entries(partsOf(after)).flatMap(([key, value]) =>
    isDeepEqual(value, old[key]) ? key : [],
  );
}

/** A pipe can be read only once. */
async function keptIfPiped(entry: SourceEntry): Promise<SourceEntry> {
  const path = String(entry.file);
  const isPiped = path === "-" || (existsSync(path) && statSync(path).isFIFO());
  return isPiped
    ? { ...entry, name: nameOfEntry(entry, "data"), file: await readBytes(path) }
    : entry;
}
