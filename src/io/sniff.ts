import { utf16Of } from "./decode-text.ts";

export type Kind =
  | "gzip"
  | "zip"
  | "parquet"
  | "arrow"
  | "shapefile"
  | "json"
  | "svg"
  | "kml-gpx"
  | "text-table"
  | "xls";

/** These are the magic numbers that files begin with. Each character stands for one byte. */
const SIGNATURES: [string, Kind][] = [
  ["\x1f\x8b", "gzip"],
  ["PK\x03\x04", "zip"],
  ["PK\x05\x06", "zip"],
  ["PAR1", "parquet"],
  ["\xd0\xcf\x11\xe0", "xls"],
  ["ARROW1", "arrow"],
  ["\xff\xff\xff\xff", "arrow"],
  ["\0\0\x27\x0a", "shapefile"],
];

const UNSUPPORTED_SIGNATURES: [string, string][] = [
  ["\x89PNG", "it is a PNG picture"],
  ["\xff\xd8\xff", "it is a JPEG picture"],
  ["GIF8", "it is a GIF picture"],
  ["II*\0", "it is a TIFF picture"],
  ["%PDF", "it is a PDF document"],
  ["fgb\x03", "it is a FlatGeobuf file (convert it to GeoJSON or GeoParquet)"],
  ["PMTiles", "it is an archive of PMTiles"],
  ["CDF\x01", "it is a NetCDF file (export it as CSV)"],
  ["CDF\x02", "it is a NetCDF file (export it as CSV)"],
  ["\x89HDF", "it is an HDF5 or NetCDF file (export it as CSV)"],
  ["7z\xbc\xaf", "it is a 7z archive (unpack it first)"],
  ["Rar!\x1a", "it is a RAR archive (unpack it first)"],
  ["SQLite format", "it is an SQLite or GeoPackage database (export it as GeoJSON or CSV)"],
  ["\xff\xfe\0\0", "it is UTF-32 text (save it as UTF-8)"],
];

const SUPPORTED_FORMATS_HINT =
  "Terrella reads GeoJSON, TopoJSON, SVG, zipped shapefiles, KML, GPX, CSV, JSON, Excel, Arrow and Parquet.";

/** Detects a file's format from its content. */
export function sniff(bytes: Uint8Array): Kind {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const kind = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  if (kind) return kind;
  const unsupported = UNSUPPORTED_SIGNATURES.find(([signature]) =>
    start.startsWith(signature),
  )?.[1];
  if (unsupported) throw new Error(`${unsupported}. ${SUPPORTED_FORMATS_HINT}`);

  const text = beginningOf(bytes).replace(/^[\s\p{Cc}]+/u, "");
  if (text === "") throw new Error("it is empty.");
  // JSON that follows a comment must fail as JSON, and not be read as a table of one column.
  if (/^((\/\/|```).*\s+)+[[{]/.test(text)) return "json";
  // A table's first column name may also start with a bracket.
  if (/^(\{|\[\s*([[{"\]\d-]|null|true|false|$))/.test(text)) return "json";
  const root = rootElementOf(text);
  if (root === "svg") return "svg";
  if (root && /^(kml|gpx|Document|Folder|Placemark)$/.test(root)) return "kml-gpx";
  if (root?.toLowerCase() === "html")
    throw new Error(`it is a web page, not data. ${SUPPORTED_FORMATS_HINT}`);
  if (root && text.startsWith("<?xml"))
    throw new Error(`it is XML of the kind <${root}>. ${SUPPORTED_FORMATS_HINT}`);
  const controlCharCount = text.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (controlCharCount > 1 + text.length / 100)
    throw new Error(`it is in no known format. ${SUPPORTED_FORMATS_HINT}`);
  return "text-table";
}

export function beginningOf(bytes: Uint8Array): string {
  return new TextDecoder(utf16Of(bytes)).decode(bytes.subarray(0, 2 ** 16));
}

function rootElementOf(text: string): string | undefined {
  if (!text.startsWith("<")) return undefined;
  const doctype = /<!DOCTYPE\s+(?:\w+:)?(\w+)/i.exec(text)?.[1];
  return doctype ?? /<(?:\w+:)?(\w+)/.exec(text.replace(/<!--.*?-->/gs, ""))?.[1];
}
