import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { arrow, columnsOf, parquet, read, rowsOf, xlsx, zip } from "../support/sample-files.js";

const ROWS = [
  { name: "São Paulo", lon: -46.63, lat: -23.55, people: 12325232 },
  { name: "Oslo", lon: 10.75, lat: 59.91, people: null },
];
const GRID = [Object.keys(ROWS[0]), ...ROWS.map(Object.values)];
const CSV = `${GRID.map((cells) => cells.join()).join("\n")}\n`;

/** A Zstandard frame of one stored block. */
function zstdFrame(bytes) {
  const frame = Buffer.concat([Buffer.from("28b52ffda000000000000000", "hex"), bytes]);
  frame.writeUInt32LE(bytes.length, 5);
  frame.writeUIntLE(8 * bytes.length + 1, 9, 3);
  return frame;
}

const FILES = {
  CSV: [CSV, "CSV"],
  "CSV with a byte-order mark and CRLF": [`\ufeff${CSV.replaceAll("\n", "\r\n")}`, "CSV"],
  "UTF-16 without a mark": [Buffer.from(CSV, "utf16le").swap16(), "CSV"],
  "Windows-1252": [Buffer.from(CSV, "latin1"), "CSV"],
  "CSV with every cell in quotes": [
    `${GRID.map((cells) => cells.map((cell) => `"${cell ?? ""}"`).join()).join("\n")}\n`,
    "CSV",
  ],
  TSV: [CSV.replaceAll(",", "\t"), "TSV"],
  "semicolons and decimal commas": [
    "name;lon;lat;people\nSão Paulo;-46,63;-23,55;12.325.232\nOslo;10,75;59,91;n/a\n",
    "CSV",
  ],
  "fixed width": [
    "name          lon     lat    people\nSão Paulo  -46.63  -23.55  12325232\nOslo        10.75   59.91\n",
    "fixed width",
  ],
  "JSON rows": [JSON.stringify(ROWS), "JSON"],
  "JSON columns": [JSON.stringify(columnsOf(ROWS)), "JSON"],
  "JSON lines": [ROWS.map((row) => JSON.stringify(row)).join("\n"), "JSON lines"],
  xlsx: [xlsx({ Cover: [["About"]], Cities: [["Cities of note"], [], ...GRID] }), "xlsx"],
  "an Arrow file": [arrow(ROWS), "Arrow"],
  "an Arrow stream": [arrow(ROWS, "stream"), "Arrow"],
  "Parquet with Snappy": [parquet(ROWS, { codec: "SNAPPY" }), "Parquet"],
  "Parquet with Zstandard": [
    parquet(ROWS, { codec: "ZSTD", compressors: { ZSTD: zstdFrame } }),
    "Parquet",
  ],
  "zipped CSV": [zip({ "readme.txt": "Cities", "data/cities.csv": CSV }), "CSV"],
};

test.each(Object.entries(FILES))(
  "%s gives the same rows and points, plain or gzipped",
  async (_, [file, format]) => {
    for (const contents of [file, gzipSync(file)]) {
      const dataset = await read(contents);
      expect([dataset.format, rowsOf(dataset)]).toEqual([format, ROWS]);
      expect([...dataset.shapes.points]).toEqual([-46.63, -23.55, 10.75, 59.91]);
    }
  },
);

// Fixed width leaves out the spaces at a line's end, so a cut line looks like a whole one.
test.each(Object.keys(FILES).filter((name) => name !== "fixed width"))(
  "%s is refused when it is cut short",
  async (name) => {
    const bytes = Buffer.from(FILES[name][0]);
    await expect(read(bytes.subarray(0, -11))).rejects.toThrow(/^sample.*(cut short|damaged)/);
  },
);

test.each([
  ["39°54′ N", "116°24′ E", [116.4, 39.9]],
  ["S 33 30", "W 70 45.0", [-70.75, -33.5]],
  ["-2.355E+01", "(46.5)", [-46.5, -23.55]],
  ["10:30:36", "-0:30", [-0.5, 10.51]],
])("%s, %s is read as degrees", async (lat, lon, position) => {
  const { shapes } = await read(`Latitude,Longitude\n${lat},${lon}\n`);
  expect([...shapes.points]).toEqual(position.map((degrees) => expect.closeTo(degrees, 9)));
});

test("swapped columns are named, with the row", async () => {
  await expect(read("lon,lat\n1,2\n35.7,139.7\n")).rejects.toThrow(
    "sample, row 3: latitude 139.7 is outside −90 to 90. Are the columns swapped?",
  );
});

test("an ambiguous number is not guessed, and an option settles it", async () => {
  const file = "country;value\nPeru;1.234\nChad;5.678\n";
  const doubted = await read(file);
  expect(rowsOf(doubted)[0].value).toBe("1.234");
  expect(doubted.notes).toEqual([expect.stringMatching(/row 2 has "1.234".*"decimal"/)]);
  expect(rowsOf(await read(file, { decimal: "." }))[0].value).toBe(1.234);
  expect(rowsOf(await read(file, { thousands: "." }))[0].value).toBe(1234);
});

test("two pairs of positions are not chosen between", async () => {
  const file = "from_lon,from_lat,to_lon,to_lat\n1,2,3,4\n";
  expect(await read(file)).toMatchObject({ positionWarning: expect.stringContaining("could be") });
  const { shapes } = await read(file, { longitude: "to_lon", latitude: "to_lat" });
  expect([...shapes.points]).toEqual([3, 4]);
});

test.each([
  ["a:b\nx:2\n", { separator: ":" }, [{ a: "x", b: 2 }]],
  ["p,q\na,b\nx,2\n", { skip: 1 }, [{ a: "x", b: 2 }]],
  ["a,b\n", { header: false }, [{ "column 1": "a", "column 2": "b" }]],
  [
    "a,b\nx,-999\ny,1\n",
    { missing: [-999] },
    [
      { a: "x", b: null },
      { a: "y", b: 1 },
    ],
  ],
  [
    "a,b\n,\ny,1\n",
    { keepEmpty: true },
    [
      { a: null, b: null },
      { a: "y", b: 1 },
    ],
  ],
  ["idnn\nxy12\n", { widths: [2, 2] }, [{ id: "xy", nn: 12 }]],
  [Buffer.from([0x61, 0x0a, 0xc4, 0xe0]), { encoding: "windows-1251" }, [{ a: "Да" }]],
])("an option overrides what is detected: %#", async (file, options, rows) => {
  expect(rowsOf(await read(file, options))).toEqual(rows);
});

test("rows that are left out are counted and shown", async () => {
  const { notes, table } = await read(
    "Title\nname,lon,lat\na,1,2\nb,,\nc,?,3\nd,4,5\n\nSource: us\n",
  );
  expect(table.rowCount).toBe(4);
  expect(notes).toEqual([
    '1 row above the table is taken for a title: "Title".',
    '1 row below the table is taken for a note: "Source: us".',
    "2 rows have no position: row 4, row 5.",
  ]);
});

test.each([
  ["2020-02-01", "2020-01-31"],
  ["01/02/2020", "31/01/2020"],
  ["2/1/2020", "1/31/2020"],
  ["01.02.2020", "31.01.2020"],
  ["1 Feb 2020", '"January 31, 2020"'],
])("%s and %s are dates", async (first, second) => {
  const dates = rowsOf(await read(`n,when\n1,${first}\n2,${second}\n`)).map(({ when }) => when);
  expect(dates).toEqual([new Date("2020-02-01"), new Date("2020-01-31")]);
});

test("a date that could be either way round is not guessed", async () => {
  const file = "n,when\n1,01/02/2020\n";
  expect((await read(file)).notes).toEqual([expect.stringContaining('"dayFirst"')]);
  expect(rowsOf(await read(file, { dayFirst: false }))[0].when).toEqual(new Date("2020-01-02"));
});

test("text in another code page is doubted", async () => {
  const { notes } = await read(Buffer.from("city,n\n\xcc\xee\xf1\xea\xe2\xe0,1\n", "latin1"));
  expect(notes).toEqual([expect.stringMatching(/gives "Ìîñêâà".*"encoding"/)]);
});

test("a changed byte in a zip fails its checksum", async () => {
  const archive = Buffer.from(
    zip({ "a.txt": "Notes", "a.csv": [Buffer.from("v\n1234\n"), { level: 0 }] }),
  );
  expect(rowsOf(await read(archive))).toEqual([{ v: 1234 }]);
  archive.write("9", archive.indexOf("1234"));
  await expect(read(archive)).rejects.toThrow("damaged or cut short (a.csv fails its checksum)");
});
