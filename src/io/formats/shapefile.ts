import { parseDbf, parseShp } from "shpjs";
import { serveTasks } from "../../worker/protocol.ts";
import type { Contents } from "../dataset.ts";
import { decodeText } from "../decode-text.ts";
import { checkLimit } from "../limits.ts";
import { contentsOfFeatures } from "../maps/feature-sink.ts";
import type { FileInput } from "../options.ts";
import { parsing } from "../problems.ts";

/** These code pages have encoding labels other than `windows-` followed by their number. */
const CODE_PAGES: Record<string, string> = {
  65001: "utf-8",
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
};

async function read({ bytes, parts = {}, options }: FileInput): Promise<Contents> {
  if (bytes.length < 100 || bytes.length < 2 * viewOf(bytes).getInt32(24))
    throw new Error("its .shp is cut short.");
  checkLimit("vertices", bytes.length / 32);
  const geometries = await parsing("shapefile", () => parseShp(bytes as Uint8Array<ArrayBuffer>));
  const { rows, encoding } = await readAttributes(parts, options.encoding);
  if (rows && rows.length !== geometries.length) {
    throw new Error(
      `its .shp has ${geometries.length} shapes, but its .dbf has ${rows.length} rows.`,
    );
  }
  const features = geometries.map((geometry, i) => ({
    type: "Feature",
    geometry,
    properties: rows?.[i],
  }));
  const contents = contentsOfFeatures("shapefile", features, options);
  if (!rows)
    contents.notes.push(
      "It came without its .dbf, so its features have no names. Zip its files together.",
    );

  const prj = parts.prj && decodeText(parts.prj).text.trim();
  const isWgs84 = !prj || /^GEOGCS\["(GCS_)?WGS[_ ](19)?84/i.test(prj);
  return { ...contents, reading: encoding ? { encoding } : {}, crs: isWgs84 ? undefined : prj };
}

async function readAttributes({ dbf, cpg }: Record<string, Uint8Array>, given: string | undefined) {
  if (!dbf) return {};
  const header = viewOf(dbf);
  const start = dbf.length < 32 ? Infinity : header.getUint16(8, true);
  const end =
    start < dbf.length + 1
      ? start + header.getUint32(4, true) * header.getUint16(10, true)
      : Infinity;
  if (end > dbf.length) throw new Error("its .dbf is cut short.");
  const label = given ?? (cpg && encodingLabelOf(decodeText(cpg).text.trim()));
  // A field may end in the middle of a character, so a known encoding is not tested on the rows.
  const { encoding } = decodeText(
    label ? new Uint8Array() : dbf.subarray(start, end),
    label || undefined,
  );
  const rows = await parsing("shapefile's .dbf", () =>
    parseDbf(dbf as Uint8Array<ArrayBuffer>, encoding as never),
  );
  // The library makes dates at local midnight.
  for (const row of rows as Record<string, unknown>[]) {
    for (const [name, cell] of Object.entries(row)) {
      if (cell instanceof Date)
        row[name] =
          cell.getFullYear() > 1899
            ? new Date(Date.UTC(cell.getFullYear(), cell.getMonth(), cell.getDate()))
            : null;
    }
  }
  return { rows, encoding };
}

function encodingLabelOf(cpg: string): string {
  const number = /^(?:ANSI |OEM |CP)?(\d+)$/i.exec(cpg)?.[1];
  if (!number) return cpg;
  return (
    CODE_PAGES[number] ??
    (number.startsWith("8859") ? `iso-8859-${number.slice(4)}` : `windows-${number}`)
  );
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export const tasks = serveTasks({ read });
