import type { Contents, Dataset } from "./dataset.ts";
import { NO_ROWS_NOTE } from "./dataset.ts";
import { encodingNotes } from "./decode-text.ts";
import { checkRange } from "./maps/check-range.ts";
import { withWktColumn } from "./maps/wkt-column.ts";
import type { FileInput, ReadOptions } from "./options.ts";
import { sidecarOf } from "./paths.ts";
import { parsing, withFileName } from "./problems.ts";
import { type FileSource, gunzip, readBytes, type Watch } from "./read-bytes.ts";
import { runReader } from "./run-reader.ts";
import { sniff } from "./sniff.ts";
import { withPositions } from "./tables/positions.ts";
import { filterRows } from "./tables/row-filter.ts";

/** This value of `crs` means that x and y are not on the Earth and are left as they are. */
export const PLANAR = "planar";

/** A zip is sometimes gzipped, but no legitimate file is nested deeper than this. */
const MAX_ARCHIVE_DEPTH = 3;

/** Fetching the bytes counts for this fraction of a load's progress. */
const FETCH_PROGRESS_FRACTION = 0.2;

/** Reads a file in any supported format, whatever its name is. */
export async function readFile(
  file: FileSource,
  name: string,
  options: ReadOptions,
  watch: Watch = {},
): Promise<Dataset> {
  const progressRange = (from: number, to: number): Watch => ({
    signal: watch.signal,
    onProgress: (fraction) => watch.onProgress?.(from + fraction * (to - from)),
  });
  try {
    const addresses = [file];
    const onRedirect = (url: string): void => {
      addresses.unshift(url);
      watch.onRedirect?.(url);
    };
    const bytes = await readBytes(file, {
      ...progressRange(0, FETCH_PROGRESS_FRACTION),
      onRedirect,
    });
    const parts = sniff(bytes) === "shapefile" ? await readSidecars(addresses, watch) : undefined;
    const contents = await readContents(
      { bytes, parts, options },
      progressRange(FETCH_PROGRESS_FRACTION, 1),
      0,
    );
    return { name, ...(await finish(contents, options, watch)) };
  } catch (error) {
    throw withFileName(name, error);
  }
}

/** Reads GeoJSON, TopoJSON, rows or columns that a program has in memory. */
export async function readValue(
  value: object,
  name: string,
  options: ReadOptions,
): Promise<Dataset> {
  try {
    const { contentsOfValue } = await import("./json-contents.ts");
    const contents = await finish(await contentsOfValue(value, options), options, {});
    const records = Array.isArray(value) ? value : (value as { features?: unknown[] }).features;
    return {
      name,
      ...contents,
      records: records?.length === contents.table.rowCount ? records : undefined,
    };
  } catch (error) {
    throw withFileName(name, error);
  }
}

async function readContents(input: FileInput, watch: Watch, depth: number): Promise<Contents> {
  const kind = sniff(input.bytes);
  if (kind !== "gzip" && kind !== "zip") return runReader(kind, input, watch);
  if (depth === MAX_ARCHIVE_DEPTH)
    throw new Error(`it is packed more than ${MAX_ARCHIVE_DEPTH} times over.`);

  if (kind === "gzip") {
    const bytes = await parsing("gzip file", () => unpackGzip(input.bytes, watch));
    const contents = await readContents({ ...input, bytes }, watch, depth + 1);
    return { ...contents, reading: { compression: "gzip", ...contents.reading } };
  }
  const unzipped = await runReader("zip", input, watch);
  if ("workbook" in unzipped)
    return runReader("xlsx", { ...input, bytes: unzipped.workbook }, watch);
  const contents = await readContents(unzipped.input, watch, depth + 1);
  return {
    ...contents,
    reading: { compression: "zip", file: unzipped.name, ...contents.reading },
    objects: unzipped.names.length > 1 ? unzipped.names : contents.objects,
    notes: [...unzipped.notes, ...contents.notes],
  };
}

/** The platform's own decoder is the quicker, but in a browser it stops at a file's second member. */
async function unpackGzip(bytes: Uint8Array, watch: Watch): Promise<Uint8Array> {
  try {
    return await gunzip(bytes, watch);
  } catch (error) {
    if (!(error instanceof TypeError) || typeof Worker === "undefined") throw error;
    return runReader("gzip", { bytes }, watch);
  }
}

/** Reads the sidecar files of a shapefile that is not zipped, from beside the first address that has each. */
async function readSidecars(
  addresses: FileSource[],
  { signal }: Watch,
): Promise<Record<string, Uint8Array>> {
  const parts: Record<string, Uint8Array> = {};
  for (const extension of ["dbf", "prj", "cpg"]) {
    for (const path of addresses.flatMap((address) => sidecarOf(address, extension) ?? [])) {
      const bytes = await readBytes(path, { signal }).catch(() => undefined);
      // The server of a single-page app answers every unknown path with its HTML page.
      if (!bytes || /^\s*</.test(new TextDecoder().decode(bytes.subarray(0, 256)))) continue;
      parts[extension] = bytes;
      break;
    }
  }
  signal?.throwIfAborted();
  return parts;
}

/** Finds a table's positions, and converts all coordinates to longitude and latitude. */
async function finish(read: Contents, options: ReadOptions, watch: Watch): Promise<Contents> {
  const kept = options.filter ? filterRows(read, options.filter) : read;
  const located = kept.shapes ? kept : await withWktColumn(kept, options);
  const contents = located.shapes ? located : withPositions(located, options);
  if (contents.table.rowCount === 0 && (read.shapes || contents.reading.encoding))
    contents.notes.push(read.shapes ? "It has no features." : NO_ROWS_NOTE);
  if (!options.encoding) contents.notes.push(...encodingNotes(contents));
  const crs = options.crs ?? contents.crs;
  if (!contents.shapes || crs === PLANAR) return contents;
  const converted = crs
    ? await runReader("projected", { shapes: contents.shapes, crs }, watch)
    : undefined;
  const shapes = converted?.shapes ?? contents.shapes;
  contents.notes.push(...(converted?.notes ?? []));
  const reading = converted ? { ...contents.reading, crs: converted.name } : contents.reading;
  const finished = { ...contents, shapes, reading, crs };
  checkRange(finished, shapes);
  return finished;
}
