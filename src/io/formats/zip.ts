import { unzipSync, zipSync } from "fflate";
import { serveTasks } from "../../worker/protocol.ts";
import { choose } from "../choose.ts";
import { checkLimit } from "../limits.ts";
import type { FileInput } from "../options.ts";
import { parsing } from "../problems.ts";
import { verifyChecksums } from "./zip-checksums.ts";

/**
 * The result is either a workbook, repacked without compression, or the one file to read from the
 * archive.
 */
type Unzipped =
  { workbook: Uint8Array } | { name: string; names: string[]; input: FileInput; notes: string[] };

const MAP_EXTENSIONS = /\.(shp|kml|gpx|geojson|topojson|geojsonl|geojsons)(\.gz)?$/i;
const DATA_EXTENSIONS =
  /\.(csv|tsv|json|jsonl|ndjson|xlsx|parquet|arrow|feather|svg|zip|kmz)(\.gz)?$/i;

async function read({ bytes, options }: FileInput): Promise<Unzipped> {
  const sizes = new Map<string, number>();
  // An entry is unpacked into a buffer of the size that it declares, so it cannot outgrow that.
  const unzip = (isWanted: (name: string) => boolean): Promise<Record<string, Uint8Array>> => {
    checkLimit(
      "bytes",
      [...sizes].reduce((sum, [name, size]) => sum + (isWanted(name) ? size : 0), 0),
    );
    return parsing("zip file", () => {
      const entries: string[] = [];
      const files = unzipSync(bytes, {
        filter({ name, originalSize }) {
          entries.push(name);
          if (!/\/$|(^|\/)(\.|__MACOSX)/.test(name)) sizes.set(name, originalSize);
          return isWanted(name);
        },
      });
      verifyChecksums(bytes, entries, files);
      return files;
    });
  };
  await unzip(() => false);
  if (sizes.has("xl/workbook.xml"))
    return { workbook: zipSync(await unzip((name) => /\.(xml|rels)$/.test(name)), { level: 0 }) };
  if (sizes.has("content.xml") || sizes.has("[Content_Types].xml")) {
    throw new Error(
      "it is an office document, but not an .xlsx workbook. Save it as .xlsx or CSV.",
    );
  }

  const all = [...sizes.keys()].sort((a, b) => Number(sizes.get(b)) - Number(sizes.get(a)));
  const names = [MAP_EXTENSIONS, DATA_EXTENSIONS, /./]
    .map((pattern) => all.filter((name) => pattern.test(name)))
    .find((found) => found.length > 0);
  if (!names) throw new Error("this zip file is empty.");
  const notes: string[] = [];
  // If there is only one file to choose from, `object` refers to something inside that file.
  const wanted = all.find(
    (name) =>
      [name, stemOf(name), stemOf(name).split("/").at(-1)].includes(options.object) &&
      (names.includes(name) || name === options.object),
  );
  const name =
    wanted ?? choose("file", names, names.length > 1 ? options.object : undefined, names[0], notes);

  const isSidecar = (other: string): boolean =>
    /\.shp$/i.test(name) && stemOf(other) === stemOf(name) && /\.(dbf|prj|cpg)$/i.test(other);
  const { [name]: inner, ...others } = await unzip((other) => other === name || isSidecar(other));
  const parts = Object.fromEntries(
    Object.entries(others).map(([other, part]) => [other.slice(-3).toLowerCase(), part]),
  );
  return {
    name,
    names,
    notes,
    input: { bytes: inner, parts, options: wanted ? { ...options, object: undefined } : options },
  };
}

function stemOf(name: string): string {
  return name.replace(/\.[^./]*$/, "");
}

export const tasks = serveTasks({ read });
