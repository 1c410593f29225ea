import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { readFile } from "../../src/io/read.ts";
import { sortFiles } from "../../src/scene/load/open-files.ts";
import { fetchSceneFile } from "../../src/scene/load/scene-file.ts";
import { draw } from "../support/draw.js";
import { box, rowsOf, shapefile } from "../support/sample-files.js";

/** Serves bodies and redirects by their whole path and query. As a single-page app does, it has a page for all else. */
async function serveRoutes(routes) {
  const server = createServer(({ url }, response) => {
    const route = routes[url] ?? "\n<!doctype html><title>App</title>";
    if (route.to) response.writeHead(302, { location: route.to }).end();
    else response.end(route);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test.each([
  ["the library", fetchSceneFile],
  ["the page and the command", async (url) => (await sortFiles([{ file: url }])).sceneFile],
])("in %s, a scene's paths are beside where it was redirected to", async (_, open) => {
  const origin = await serveRoutes({
    "/latest.yaml": { to: "/v2/scene.yaml" },
    "/v2/scene.yaml": "marks: [{ mark: dot, data: towns.csv }]",
    "/v2/towns.csv": "name,lon,lat\nNew,0,0",
    "/towns.csv": "name,lon,lat\nOld,0,0",
  });
  const { scene } = await open(`${origin}/latest.yaml`);
  expect((await draw(scene)).items("dot")).toMatchObject([{ "data-name": "New" }]);
});

const { "a.shp": shp, "a.dbf": dbf } = shapefile(
  box(0, 0, 1113195, 1113195).reverse(),
  Buffer.from("Åre"),
);
const PRJ = "EPSG:3857";

test.each([
  ["with a query", "/x.shp?v=2", { "/x.shp?v=2": shp, "/x.dbf?v=2": dbf, "/x.prj?v=2": PRJ }],
  ["with a fragment", "/x.shp#top", { "/x.shp": shp, "/x.dbf": dbf, "/x.prj": PRJ }],
  [
    "that has moved",
    "/x.shp",
    { "/x.shp": { to: "/b/y.shp" }, "/b/y.shp": shp, "/b/y.dbf": dbf, "/b/y.prj": PRJ },
  ],
  [
    "whose parts redirect one by one",
    "/x.shp",
    { "/x.shp": { to: "/1" }, "/x.dbf": { to: "/2" }, "/1": shp, "/2": dbf, "/x.prj": PRJ },
  ],
])("a shapefile %s keeps its other files, and takes no page for one", async (_, path, routes) => {
  const dataset = await readFile(`${await serveRoutes(routes)}${path}`, "x.shp", {});
  expect(rowsOf(dataset)).toEqual([{ NAME: "Åre" }]);
  expect(Math.max(...dataset.shapes.coordinates)).toBeCloseTo(10, 3);
});
