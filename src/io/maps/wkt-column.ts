import { quote } from "../../validate/suggest.ts";
import type { Contents } from "../dataset.ts";
import type { ReadOptions } from "../options.ts";
import { FileError } from "../problems.ts";
import { entryOf, rowNumber, valueAt } from "../table.ts";
import { geometryOfRows } from "./geometry-sink.ts";

const WKT =
  /^(?:SRID=(\d+);)?\s*(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(?:Z?M?\s*)(?:\(|EMPTY)/i;

/** Takes a table's shapes from its first column of well-known text, unless its positions are named. */
export async function withWktColumn(contents: Contents, options: ReadOptions): Promise<Contents> {
  const { table } = contents;
  const column = table.columns.find(
    (each) =>
      each.type === "text" && each.starts.length > 1 && WKT.test(entryOf(each, 0).slice(0, 80)),
  );
  if (!column || (options.longitude ?? options.latitude)) return contents;
  const { wktToGeoJSON } = await import("betterknown");
  const srids = new Set<string | undefined>();
  const geometryAt = (row: number): unknown => {
    const text = valueAt(column, row) as string | null;
    if (text === null) return null;
    srids.add(WKT.exec(text)?.[1]);
    try {
      return wktToGeoJSON(text.replace(/^SRID=\d+;/i, "").trim());
    } catch {
      throw new FileError(
        `row ${rowNumber(table, row)}`,
        `${quote(text)} is not well-known text, or is cut short.`,
      );
    }
  };
  const { notes, ...geometry } = geometryOfRows(table, geometryAt);
  if (srids.size > 1)
    throw new Error(`column ${quote(column.name)} mixes coordinate systems. Convert it to one.`);
  const [srid] = srids;
  return {
    ...contents,
    ...geometry,
    table: { ...table, columns: table.columns.filter((each) => each !== column) },
    reading: { ...contents.reading, geometry: column.name },
    crs: srid && srid !== "4326" ? `EPSG:${srid}` : contents.crs,
    notes: [...contents.notes, ...notes],
  };
}
