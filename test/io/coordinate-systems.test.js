import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { converterFor } from "../../src/io/maps/crs.ts";
import { readFile } from "../../src/io/read.ts";
import { fixture } from "../support/run-command.js";
import { read, rowsOf } from "../support/sample-files.js";

const open = (name) => readFile(fixture(`formats/${name}`), name, {});
const metresBetween = ([x, y], [lon, lat]) =>
  111_200 * Math.hypot((x - lon) * Math.cos((lat * Math.PI) / 180), y - lat);

describe("files from GeoPandas and PyArrow", () => {
  // The positions are PROJ's.
  test.each([
    ["geometry-type.parquet", [-0.1, 51.5]],
    ["epsg-7855.parquet", [145, -37.8]],
    ["epsg-8857.parquet", [20, 30]],
    ["epsg-4301.parquet", [139.7, 35.7]],
    ["epsg-31370.shp", [4.4, 50.8]],
    ["epsg-4807.shp", [2.35, 48.85]],
    ["epsg-6933.shp", [20, 30]],
  ])("%s is placed within 5 m", async (name, position) => {
    const { shapes, notes } = await open(name);
    expect(metresBetween(shapes.points, position)).toBeLessThan(5);
    expect(notes).toEqual([]);
  });

  test.each(["two-geometries.parquet", "geoarrow.parquet", "wkb.feather"])(
    "%s holds a box",
    async (name) => {
      const dataset = await open(name);
      expect([...dataset.shapes.coordinates]).toEqual([10, 0, 10, 10, 0, 10, 0, 0, 10, 0]);
      expect(rowsOf(dataset)).toEqual([{ name: "a" }]);
    },
  );

  test.each(["no-end-marker.arrows", "two-members.csv.gz"])("%s has two rows", async (name) => {
    expect((await open(name)).table.rowCount).toBe(2);
  });

  test("a stream that stops inside a message is refused", async () => {
    const bytes = readFileSync(fixture("formats/no-end-marker.arrows"));
    await expect(read(bytes.subarray(0, -8))).rejects.toThrow("cut short");
  });

  test.each([8, 400, 1000])(
    "a binary workbook that lacks its last %i bytes is refused",
    async (count) => {
      const bytes = readFileSync(fixture("formats/energy.xls"));
      await expect(read(bytes.subarray(0, -count))).rejects.toThrow("damaged");
    },
  );

  test("a binary workbook is read like any other", async () => {
    const dataset = await open("energy.xls");
    expect(rowsOf(dataset)).toEqual([
      { Country: "Chad", Supply: 12, Share: null },
      { Country: "Côte d’Ivoire", Supply: 34.5, Share: 7 },
      { Country: "Peru", Supply: 900, Share: 51 },
    ]);
    expect(dataset.objects).toEqual(["Cover", "Energy"]);
  });
});

describe("Esri's .prj", () => {
  const geographic = (datum, spheroid = '"Bessel_1841",6377397.155,299.1528128') =>
    `GEOGCS["GCS",DATUM["${datum}",SPHEROID[${spheroid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`;

  test.each([
    ["D_Tokyo", "EPSG:4301", [139.7, 35.7]],
    ["D_Deutsches_Hauptdreiecksnetz", "EPSG:4314", [10, 51]],
    ["D_Amersfoort", "EPSG:4289", [5, 52]],
  ])("%s is shifted as %s is", (datum, code, position) => {
    const [named, coded] = [geographic(datum), code].map((crs) =>
      converterFor(crs).convert(...position),
    );
    expect(metresBetween(named, coded)).toBeLessThan(5);
    expect(metresBetween(named, position)).toBeGreaterThan(50);
  });

  test("NAD27 is shifted", () => {
    // By NADCON, this point in California lies about 95 m further west on NAD83.
    const [lon] = converterFor("EPSG:4267").convert(-122, 37);
    expect(metresBetween([lon, 37], [-122, 37])).toBeCloseTo(95, -1.3);
  });

  test("an unknown datum gets a warning with the likely error", () => {
    expect(converterFor(geographic("D_Made_Up")).notes).toEqual([
      expect.stringMatching(/"D_Made_Up".*100 to 800 m/),
    ]);
    expect(
      converterFor(geographic("D_Made_Up", '"GRS_1980",6378137.0,298.257222101')).notes,
    ).toEqual([]);
  });

  test("a projection's angles may be in grads", () => {
    const prj = `PROJCS["NTF_Paris_Lambert_Zone_II",${readFileSync(fixture("formats/epsg-4807.prj"), "utf8")},PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",600000.0],PARAMETER["False_Northing",2200000.0],PARAMETER["Central_Meridian",0.0],PARAMETER["Standard_Parallel_1",52.0],PARAMETER["Scale_Factor",0.99987742],PARAMETER["Latitude_Of_Origin",52.0],UNIT["Meter",1.0]]`;
    const [named, coded] = [prj, "EPSG:27572"].map((crs) =>
      converterFor(crs).convert(601_000, 2_428_000),
    );
    expect(metresBetween(named, coded)).toBeLessThan(5);
    expect(metresBetween(named, [2.35, 48.85])).toBeLessThan(500);
  });
});

describe("WKT", () => {
  test("may carry its system", async () => {
    const { shapes } = await read('geom,name\n"SRID=3857;POINT Z (1113194.9 0 5)",a\n,b\n');
    expect([...shapes.points]).toEqual([expect.closeTo(10, 5), expect.closeTo(0, 5)]);
  });

  test("that is cut short names its row", async () => {
    await expect(read('geom,n\n"POINT (1 2)",1\n"POLYGON ((0 0, 1 1",2\n')).rejects.toThrow(
      /row 3: .*not well-known text/,
    );
  });
});
