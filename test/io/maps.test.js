import { expect, test } from "vitest";
import { box, collection, feature, read, rowsOf, shapefile, zip } from "../support/sample-files.js";

const close = (numbers, digits = 6) => numbers.flat().map((each) => expect.closeTo(each, digits));

const FEATURES = [
  feature("Point", [1, 2, 300]),
  feature("MultiPoint", [
    [3, 4],
    [5, 6],
  ]),
  feature("LineString", [
    [0, 0],
    [1, 1],
  ]),
  feature("MultiLineString", [
    [
      [0, 0],
      [1, 1],
    ],
    [
      [2, 2],
      [3, 3],
    ],
  ]),
  feature("Polygon", [box(0, 0, 9, 9), box(1, 1, 2, 2)]),
  feature("MultiPolygon", [[box(0, 0, 1, 1)], [box(2, 2, 3, 3)]]),
  {
    type: "Feature",
    geometry: { type: "GeometryCollection", geometries: [feature("Point", [7, 8]).geometry] },
  },
];

test.each([
  ["a collection", JSON.stringify(collection(...FEATURES))],
  ["one to a line", FEATURES.map((each) => JSON.stringify(each)).join("\n")],
  ["a text sequence", FEATURES.map((each) => `\x1e${JSON.stringify(each)}\n`).join("")],
])("GeoJSON of every type, as %s", async (_, file) => {
  const { shapes, geometryCounts } = await read(file);
  expect(Object.values(geometryCounts)).toEqual([1, 1, 1, 1, 1, 1, 1]);
  expect([...shapes.points]).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  expect([...shapes.pathFeatures]).toEqual([2, 3, 3, 4, 4, 5, 5]);
  expect([...shapes.pathPolygons]).toEqual([-1, -1, -1, 1, 1, 2, 3]);
});

const TOPOLOGY = JSON.stringify({
  type: "Topology",
  transform: { scale: [2, 1], translate: [10, 0] },
  arcs: [
    [
      [0, 0],
      [1, 5],
    ],
  ],
  objects: {
    road: { type: "LineString", arcs: [-1] },
    towns: {
      type: "GeometryCollection",
      geometries: [0, 1].map((x) => ({ type: "Point", coordinates: [x, 3] })),
    },
  },
});

test("TopoJSON says which object it took, and gives another when asked", async () => {
  expect(await read(TOPOLOGY)).toMatchObject({
    objects: ["road", "towns"],
    notes: ['The object "towns" was read. The option "object" can choose "road".'],
  });
  expect([...(await read(TOPOLOGY, { object: "road" })).shapes.coordinates]).toEqual([
    12, 5, 10, 0,
  ]);
  await expect(read(TOPOLOGY, { object: "raod" })).rejects.toThrow('Did you mean "road"?');
});

const UTM_33N =
  'PROJCS["WGS_1984_UTM_Zone_33N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",15],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0],UNIT["Meter",1]]';
const IN_METRES = shapefile(box(500_000, 0, 600_000, 100_000).reverse(), [0xc4, 0xe0]);

test("a zipped shapefile is converted by its .prj and decoded by its .cpg", async () => {
  const dataset = await read(zip({ ...IN_METRES, "a.prj": UTM_33N, "a.cpg": "1251" }));
  expect(rowsOf(dataset)).toEqual([{ NAME: "Да" }]);
  expect([...dataset.shapes.coordinates.subarray(0, 2)]).toEqual(close([15, 0]));
});

test("projected coordinates are converted if the file or an option says how, and else refused", async () => {
  // Web Mercator's own formulas, for 10°E 45°N.
  const [x, y] = [(6378137 * Math.PI) / 18, 6378137 * Math.asinh(1)];
  const point = collection(feature("Point", [x, y]));
  const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::3857" } };
  for (const dataset of [
    await read(JSON.stringify({ crs, ...point })),
    await read(JSON.stringify(point), { crs: "EPSG:3857" }),
    await read(`x,y\n${x},${y}\n`, { crs: "3857" }),
  ])
    expect([...dataset.shapes.points]).toEqual(close([10, 45]));
  await expect(read(JSON.stringify(point))).rejects.toThrow(/feature 1: .* look projected/);
  await expect(read(zip(IN_METRES))).rejects.toThrow("look projected");
});

const KML =
  '<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><name>Hut</name><Point><coordinates>8.5,47.25,0</coordinates></Point></Placemark></kml>';
const GPX =
  '<gpx xmlns="http://www.topografix.com/GPX/1/1"><trk><name>Hut</name><trkseg><trkpt lat="47" lon="8"/><trkpt lat="48" lon="9"/></trkseg></trk></gpx>';

test.each([
  ["KML", KML, "points", [8.5, 47.25]],
  ["KML", zip({ "doc.kml": KML }), "points", [8.5, 47.25]],
  ["GPX", GPX, "coordinates", [8, 47, 9, 48]],
])("%s", async (format, file, part, coordinates) => {
  const dataset = await read(file);
  expect([dataset.format, rowsOf(dataset)[0].name]).toEqual([format, "Hut"]);
  expect([...dataset.shapes[part]]).toEqual(coordinates);
});

test.each([
  ["GeoJSON", JSON.stringify(collection(...FEATURES))],
  ["TopoJSON", TOPOLOGY],
  ["KML", KML],
  ["GPX", GPX],
  ["SVG", '<svg viewBox="0 0 360 180"><g><path d="M0 0h9v9z"/></g></svg>'],
  ["a zip", zip(IN_METRES)],
])("%s that is cut anywhere is refused", async (_, file) => {
  const bytes = Buffer.from(file);
  for (let length = 30; length < bytes.length; length += 7)
    await expect(read(bytes.subarray(0, length))).rejects.toThrow(/^sample[,:] /);
});

test.each([
  [
    feature("Polygon", [[1, 2]]),
    "feature 2, geometry.coordinates[0][0]: expected a longitude and a latitude, not 1. Is this really a Polygon?",
  ],
  [feature("Circle", [1, 2]), 'feature 2, geometry: "Circle" is not a type of geometry.'],
  [feature("Point", [10, 95]), "feature 2: latitude 95 is outside −90 to 90."],
])("a bad feature is named, with the cause: %#", async (bad, message) => {
  await expect(read(JSON.stringify(collection(FEATURES[0], bad)))).rejects.toThrow(message);
});

test.each([
  ["", "it is empty"],
  ['// exported\n{"a": 1}', "line 1, column 1: expected a JSON object or list."],
  ["%PDF-1.7", "it is a PDF document"],
  ["<!doctype html><p>Not found", "it is a web page"],
  ['{"a": [1,\n 2 3]}', "line 2, column 4: this is not valid JSON"],
])("%j is no data", async (file, message) => {
  await expect(read(file)).rejects.toThrow(message);
});
