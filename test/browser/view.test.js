import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { restingView, useBrowser } from "../support/browser.js";
import { scratchFolder, startView } from "../support/command.js";
import { noticeOf, svgOf } from "../support/page.js";

const browser = useBrowser();

async function open(url) {
  const page = await browser.newPage();
  await page.goto(url);
  await page.waitForFunction(() => window.globe);
  return page;
}

const SCENE =
  "view: { country: Chad }\nmarks: [{ mark: dot, data: data/my towns.csv }]\nparams: { a: 1 }\n";

function project() {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "data"));
  const write = (name, text) => {
    // As editors do.
    writeFileSync(join(cwd, "draft"), text);
    renameSync(join(cwd, "draft"), join(cwd, name));
  };
  write("scene.yaml", SCENE);
  write("data/my towns.csv", "name,lon,lat\nAti,18,13\n");
  write("data/secret.csv", "no");
  return { cwd, write };
}

test("the page follows the scene and its data, and keeps them through a slip", async () => {
  const { cwd, write } = project();
  const page = await open(await startView(["scene.yaml"], { cwd }));
  const expectSoon = (read, text) =>
    vi.waitFor(async () => expect(await read(page)).toContain(text), {
      timeout: 30_000,
      interval: 200,
    });
  await expectSoon(svgOf, 'data-name="Ati"');

  await page.evaluate(() => globe.setParams({ a: 2 }).then(() => globe.setView({ zoom: 2 })));
  write("data/my towns.csv", "name,lon,lat\nMao,15,14\n");
  await expectSoon(svgOf, 'data-name="Mao"');
  expect((await restingView(page)).zoom).toBe(2);

  write("scene.yaml", `${SCENE}theme: drak\n`);
  await expectSoon(noticeOf, "scene.yaml, line 4");
  expect(await svgOf(page)).toContain('data-name="Mao"');

  write("scene.yaml", `title: Mended\n${SCENE.replace("Chad", "Chad, zoom: 3")}`);
  await expectSoon(svgOf, "Mended");
  expect([(await restingView(page)).zoom, await noticeOf(page)]).toEqual([3, ""]);
  expect(await page.evaluate(() => globe.params)).toEqual({ a: 2 });
});

test("it shows piped data with the options, and turns to it", async () => {
  const input = "name,lon,lat,size\nLima,-77,-12,9\nCusco,-72,-13.5,1\n";
  const page = await open(await startView(["-", "--fill", "size"], { input }));
  expect(await svgOf(page)).toMatch(/data-name="Lima" data-value="9"/);
  expect((await restingView(page)).center[0]).toBeCloseTo(-74.5, 0);
});

test("it serves only the page and its files, on loopback, under its own name", async () => {
  const { cwd } = project();
  const { hostname, port } = new URL(await startView(["scene.yaml"], { cwd }));
  const statusOf = (path, options) =>
    new Promise((resolve) =>
      request({ hostname, port, path, ...options }, (response) =>
        resolve(response.resume().statusCode),
      ).end(),
    );
  expect(hostname).toBe("127.0.0.1");
  expect(await statusOf("/files/0/0/my%20towns.csv")).toBe(200);
  for (const path of [
    "/data/secret.csv",
    "/files/0/0/secret.csv",
    "/files/0/0/../../../data/secret.csv",
    "/../cli.js",
    "/%2e%2e/cli.js",
    "/%zz",
    join(cwd, "data/secret.csv"),
  ])
    expect(await statusOf(path), path).toBe(404);
  expect(await statusOf("/scene.json", { headers: { host: "elsewhere.test" } })).toBe(403);
  expect(await statusOf("/scene.json", { method: "PUT" })).toBe(405);
  await expect(startView(["--port", port])).rejects.toThrow("it is in use");
  await expect(startView(["missing.csv"], { cwd })).rejects.toThrow("no such file");
});
