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

/**
 * Files are polled because polling works on any file system, and with editors that replace a file
 * when they save it.
 */
const POLL_MS = 250;

/** Serves the page with the given files until the process ends. Resolves to its address. */
export async function view(given: Arguments, log: (message: string) => void): Promise<string> {
  const port = Number(given.flags.port ?? 0);
  if (!/^\d+$/.test(given.flags.port ?? "0") || port > 65535)
    throw new UsageError("--port: expected a whole number up to 65535.");
  const args = {
    ...given,
    files: await Promise.all(given.files.map(bufferIfPiped)),
    map: given.map && (await bufferIfPiped(given.map)),
  };
  let latestRevision = 0;
  let published = await publish(args, latestRevision);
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
    const revision = ++latestRevision;
    try {
      const next = await publish(args, revision);
      if (revision !== latestRevision) return;
      const kept = unchangedSettings(published.scene, next.scene);
      published = next;
      watchAll();
      server.announce({ kept });
    } catch (error) {
      if (revision !== latestRevision) return;
      log((error as Error).message);
      server.announce({ fault: (error as Error).message });
    }
  };
  watchAll();
  return server.url;
}

/** Returns the settings that an edit did not change. The page keeps the user's values for them. */
function unchangedSettings(before: Scene, after: Scene): string[] {
  const settingsOf = ({ view, theme, params = {} }: Scene): Record<string, unknown> => ({
    view,
    theme,
    ...Object.fromEntries(Object.entries(params).map(([name, value]) => [`param.${name}`, value])),
  });
  const old = settingsOf(before);
  return Object.entries(settingsOf(after)).flatMap(([key, value]) =>
    isDeepEqual(value, old[key]) ? key : [],
  );
}

/** Reads a pipe into memory, because a pipe can be read only once. */
async function bufferIfPiped(entry: SourceEntry): Promise<SourceEntry> {
  const path = String(entry.file);
  const isPiped = path === "-" || (existsSync(path) && statSync(path).isFIFO());
  return isPiped
    ? { ...entry, name: nameOfEntry(entry, "data"), file: await readBytes(path) }
    : entry;
}
