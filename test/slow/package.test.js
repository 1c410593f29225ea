import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, createServer } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import manifest from "../../package.json";
import { useBrowser } from "../support/browser.js";
import { scratchFolder, startView } from "../support/command.js";
import { ROOT, serve } from "../support/serve.js";

const browser = useBrowser();

const cwd = mkdtempSync(join(tmpdir(), "terrella-"));
const tarball = `./terrella-${manifest.version}.tgz`;
const run = (file, ...args) => execFileSync(file, args, { cwd, encoding: "utf8", stdio: "pipe" });
const tool = (name, ...args) => run(join(ROOT, "node_modules/.bin", name), ...args);
const write = (name, text) => writeFileSync(join(cwd, name), text);
const install = (name) => run("npm", "install", "--prefer-offline", "--no-audit", name);

beforeAll(() => {
  run("npm", "pack", "--ignore-scripts", ROOT);
  write("package.json", '{ "type": "module" }');
  install(tarball);
});
afterAll(() => rmSync(cwd, { recursive: true, force: true }));

test("it installs only what a globe needs, and names the rest when it is wanted", () => {
  const { dependencies } = JSON.parse(run("npm", "ls", "--all", "--json")).dependencies.terrella;
  const installed = Object.keys(dependencies).filter((name) => dependencies[name].version);
  expect(installed.sort()).toEqual(Object.keys(manifest.dependencies));
  const command = "node_modules/.bin/terrella";
  expect(run(command, "--fit", "Monaco")).toContain('data-name="Monaco"');
  for (const [name, signature] of [
    ["a.png", "PNG"],
    ["a.pdf", "%PDF"],
  ]) {
    run(command, "--title", "Text", "-o", name);
    expect(readFileSync(join(cwd, name), "latin1").slice(0, 8), name).toContain(signature);
  }
  write("sql.yaml", "marks: [{ mark: dot, data: { sql: select 1 } }]");
  expect(() => run(command, "sql.yaml")).toThrow("npm install @duckdb/node-api");
});

test("it installs beside a later DuckDB and React, and works with both", () => {
  const folder = scratchFolder();
  const there = (file, ...args) =>
    execFileSync(file, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const others = ["@duckdb/node-api@2.0.0-r.1", "react@18", "react-dom@18"];
  there("npm", "install", "--prefer-offline", "--no-audit", join(cwd, tarball), ...others);
  writeFileSync(
    join(folder, "program.js"),
    `import { createElement } from "react";
    import { renderToString } from "react-dom/server";
    import { renderSVG } from "terrella";
    import { Globe } from "terrella/react";
    const sql = "select lon, lat, 2 * v as v from rows";
    const data = { rows: [{ lon: 0, lat: 0, v: 21 }] };
    console.log(renderToString(createElement(Globe)), await renderSVG({ data, marks: [{ mark: "dot", data: { sql }, fill: "v" }] }));`,
  );
  expect(there(process.execPath, "program.js")).toMatch(/^<div><\/div>.*data-value="42"/s);
});

test("it is under 25 MB", () => {
  expect(statSync(join(cwd, tarball)).size).toBeLessThan(25e6);
});

test("publint and Are the Types Wrong find nothing", () => {
  expect(tool("publint", "run", tarball, "--strict")).toContain("All good");
  expect(
    JSON.parse(tool("attw", tarball, "--format", "json", "--config-path", join(ROOT, ".attw.json")))
      .analysis.types,
  ).toBeTruthy();
});

test("its types hold, and importing it in Node touches no DOM", () => {
  write(
    "program.ts",
    `for (const name of ["window", "document", "navigator"])
      Object.defineProperty(globalThis, name, { configurable: true, get() { throw new Error(name); } });
    const [{ renderSVG }] = await Promise.all([import("terrella"), import("terrella/element"), import("terrella/sql")]);
    type Scene = import("terrella").Scene;
    const scene: Scene = { view: { country: "Cameroon" }, marks: [{ mark: "countries", fill: "red" }] };
    const svg: string = await renderSVG(scene);
    // @ts-expect-error: the types know the themes
    const bad: Scene = { theme: "neon" };
    console.log(svg);`,
  );
  tool("tsc", "--strict", "--module", "nodenext", "program.ts");
  expect(run(process.execPath, "program.js")).toContain('data-code="CMR" fill="#ff0000"');
});

describe("in a browser it finds its data and its workers", () => {
  const appOf = (
    library,
    element,
    data = 'new Blob(["name,lon,lat\\nOslo,10.7,59.9"])',
    more = "",
  ) => `
    import { createGlobe } from "${library}";
    import "${element}";
    ${more}
    const marks = [{ mark: "countries" }, { mark: "dot", data: ${data} }];
    window.shown = Promise.all([
      createGlobe(document.querySelector("div"), { view: { fit: "Norway" }, marks }),
      document.querySelector("terrella-globe").ready,
    ]).then((globes) => Promise.all(globes.map((globe) => globe.toSVG())));`;
  const pageOf = (script) => `<!doctype html><link rel="icon" href="data:,">
    <div style="width: 300px"></div><terrella-globe fit="Peru" style="width: 300px"></terrella-globe>
    <script type="module" src="${script}"></script>`;

  async function expectGlobes(url) {
    const page = await browser.newPage();
    let workers = 0;
    page.on("workercreated", () => workers++);
    await page.goto(url);
    await page.waitForFunction(() => window.shown);
    expect(await page.evaluate(() => window.shown)).toEqual([
      expect.stringMatching(/data-name="Norway".*data-name="Oslo"/s),
      expect.stringContaining('data-name="Peru"'),
    ]);
    expect(workers).toBeGreaterThan(1);
  }

  async function served(folder) {
    const server = await serve(join(cwd, folder));
    onTestFinished(server.close);
    return server.origin;
  }

  const SQL = `{ sql: "select 'Oslo' as name, 10.7 as lon, 59.9 as lat" }`;
  describe.each([
    ["plain", appOf("terrella", "terrella/element")],
    ["with SQL", appOf("terrella", "terrella/element", SQL, 'import "terrella/sql";')],
  ])("%s", (kind, app) => {
    beforeAll(() => {
      if (kind !== "plain")
        install(`@duckdb/duckdb-wasm@${manifest.devDependencies["@duckdb/duckdb-wasm"].slice(1)}`);
      write("app.js", app);
      write("index.html", pageOf("./app.js"));
    });
    const vite = { root: cwd, configFile: false, logLevel: "error" };

    test("under Vite's server", async () => {
      const server = await createServer({ ...vite, server: { host: "127.0.0.1", port: 0 } });
      onTestFinished(() => server.close());
      await expectGlobes((await server.listen()).resolvedUrls.local[0]);
    });

    test("built by Vite", async () => {
      await build(vite);
      await expectGlobes(await served("dist"));
    });

    test("built by webpack", async () => {
      const options = {
        context: cwd,
        mode: "production",
        entry: "./app.js",
        optimization: { minimize: false },
        performance: false,
      };
      const stats = await new Promise((resolve, reject) =>
        webpack({ ...options, output: { path: join(cwd, "packed") } }, (error, stats) =>
          error ? reject(error) : resolve(stats),
        ),
      );
      const { errors, warnings } = stats.toJson();
      expect(
        [...errors, ...warnings].map(({ message, moduleName }) => `${moduleName}: ${message}`),
      ).toEqual([]);
      write("packed/index.html", pageOf("main.js").replace('type="module"', ""));
      await expectGlobes(await served("packed"));
    });
  });

  test.each(["its own", "another"])("from a script tag, on %s origin", async (whose) => {
    const own = await served("");
    const base = `${whose === "another" ? await served("") : own}/node_modules/terrella/dist/browser`;
    write("bare.js", appOf(`${base}/terrella.js`, `${base}/element.js`));
    write("bare.html", pageOf("bare.js"));
    await expectGlobes(`${own}/bare.html`);
  });

  test("and terrella view finds the DuckDB that is installed", async () => {
    write(
      "sql.yaml",
      `marks: [{ mark: dot, data: { sql: "select 'Buoy' as name, 0 as lon, 0 as lat" } }]`,
    );
    const page = await browser.newPage();
    await page.goto(await startView(["sql.yaml"], { cwd, command: "node_modules/.bin/terrella" }));
    await page.waitForFunction(() => window.globe);
    expect(await page.evaluate(() => globe.toSVG())).toContain('data-name="Buoy"');
  });
});
