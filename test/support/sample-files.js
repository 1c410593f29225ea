import { tableFromArrays, tableToIPC } from "@uwdata/flechette";
import { strToU8, zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { readFile } from "../../src/io/read.ts";
import { rowAt } from "../../src/io/table.ts";

// Small files in each format, built here so that a test can see what is in them.

/** Reads text or bytes as a file with a name that says nothing. */
export function read(contents, options = {}) {
  return readFile(typeof contents === "string" ? strToU8(contents) : contents, "sample", options);
}

export function rowsOf({ table }) {
  return Array.from({ length: table.rowCount }, (_, row) => rowAt(table, row));
}

export function zip(files) {
  const bytesOf = (contents) => (typeof contents === "string" ? strToU8(contents) : contents);
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([name, each]) => [name, bytesOf(each)])),
  );
}

export function columnsOf(rows) {
  return Object.fromEntries(
    Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]),
  );
}

export function arrow(rows, format = "file") {
  return tableToIPC(tableFromArrays(columnsOf(rows)), { format });
}

export function parquet(rows, options) {
  const columnData = Object.entries(columnsOf(rows)).map(([name, data]) => ({ name, data }));
  return new Uint8Array(parquetWriteBuffer({ columnData, ...options }));
}

/** `sheets` are lists of rows of cells, by name. */
export function xlsx(sheets) {
  const schemas = "http://schemas.openxmlformats.org";
  const main = `xmlns="${schemas}/spreadsheetml/2006/main"`;
  const relations = `${schemas}/officeDocument/2006/relationships`;
  const cell = (value, place) =>
    typeof value === "string"
      ? `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`
      : value === null
        ? ""
        : `<c r="${place}"><v>${value}</v></c>`;
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, `${"ABCDEFGH"[j]}${i + 1}`)).join("")}</row>`;
  const names = Object.keys(sheets);
  return zip({
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${relations}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships xmlns="${schemas}/package/2006/relationships">${names.map((_, i) => `<Relationship Id="r${i}" Type="${relations}/worksheet" Target="worksheets/sheet${i + 1}.xml"/>`).join("")}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i + 1}.xml`,
        `<worksheet ${main}><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`,
      ]),
    ),
  });
}

/** The .shp and .dbf of one clockwise ring, whose name is given as bytes. */
export function shapefile(ring, nameBytes) {
  const shp = Buffer.alloc(156 + 16 * ring.length);
  shp.writeInt32BE(9994, 0);
  shp.writeInt32BE(shp.length / 2, 24);
  shp.writeInt32LE(1000, 28);
  shp.writeInt32LE(5, 32);
  shp.writeInt32BE(1, 100);
  shp.writeInt32BE((shp.length - 108) / 2, 104);
  shp.writeInt32LE(5, 108);
  shp.writeInt32LE(1, 144);
  shp.writeInt32LE(ring.length, 148);
  for (const [i, number] of ring.flat().entries()) shp.writeDoubleLE(number, 156 + 8 * i);

  const dbf = Buffer.alloc(66 + nameBytes.length);
  dbf.set([3, 124, 1, 1, 1, 0, 0, 0, 65, 0, 1 + nameBytes.length]);
  dbf.write("NAME", 32);
  dbf.write("C", 43);
  dbf[48] = nameBytes.length;
  dbf.set([0x0d, 0x20, ...nameBytes], 64);
  return { "a.shp": shp, "a.dbf": dbf };
}

export function feature(type, coordinates, properties = {}) {
  return { type: "Feature", properties, geometry: { type, coordinates } };
}

export function collection(...features) {
  return { type: "FeatureCollection", features };
}

export function box(west, south, east, north) {
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
}
