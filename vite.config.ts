import { isBuiltin } from "node:module";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { minify } from "terser";
import { defineConfig, type Plugin, type ViteUserConfig as UserConfig } from "vitest/config";
import manifest from "./package.json" with { type: "json" };
import { noticePlugins } from "./scripts/notices.ts";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** Takes the comments out of GLSL, and the spaces that it does not need. A directive keeps its line. */
function bare(glsl: string): string {
  const lines = glsl
    .replace(/\s*\/\/.*/g, "")
    .split("\n")
    .map((line) => line.trim());
  const tight = lines.map((line) => (line.startsWith("#") ? `\n${line}\n` : `${line} `));
  return tight
    .map((line) => (line.startsWith("\n") ? line : line.replace(/ ?([=*/,;(){}<>?:&|]) ?/g, "$1")))
    .join("");
}

/** These are the oldest browsers that the builds are for, as `browserslist` in `package.json` names them. */
const target = manifest.browserslist.map((query) => query.replace("_saf", "").replace(" >= ", ""));

/** Returns a build that also writes the licences of what it bundles. */
function withNotices(config: UserConfig, fileName: string): UserConfig {
  const { main, worker } = noticePlugins(fileName);
  const plugins = () => [config.worker?.plugins?.(), worker];
  return { ...config, plugins: [config.plugins, main], worker: { plugins } };
}

/** Shaders are imported as text, so nothing else would take their comments out. */
const bareShaders: Plugin = {
  name: "bare-shaders",
  apply: "build",
  transform(code, id) {
    if (!/\.(glsl|vert|frag)\?raw$/.test(id)) return undefined;
    const source: string = JSON.parse(code.replace("export default", ""));
    return {
      code: `export default ${JSON.stringify(bare(source))}`,
      map: null,
    };
  },
};

/** A plain globe uses d3 through these modules. */
const FIRST_USERS_OF_D3 = /src\/(view\/|scales\/color\.ts)|\?first$/;

/**
 * Keeps the parts of d3 that a plain globe does not use out of its download. Each package is one file, so
 * all that any part of Terrella uses would go with the first part. That one gets a copy of its own. The
 * calls that set d3's variables are also marked as pure, so that those which nothing uses are dropped.
 */
const shakeableD3: Plugin = {
  name: "shakeable-d3",
  apply: "build",
  enforce: "pre",
  async resolveId(source, importer = "") {
    if (!source.startsWith("d3-") || !FIRST_USERS_OF_D3.test(importer)) return undefined;
    return `${(await this.resolve(source, importer.split("?")[0], { skipSelf: true }))?.id}?first`;
  },
  transform(code, id) {
    if (!/\/d3-[\w-]+\/dist\//.test(id)) return undefined;
    const marked = code.replace(/^(?:var|const) [^;{]*/gm, (statement) =>
      statement.replace(/(?<== )(?=(?:new )?(?!function)[\w$.]+\()/g, "/* @__PURE__ */ "),
    );
    return { code: marked, map: null };
  },
};

/** Terser makes the code that a plain globe downloads a little smaller than Vite's own minifier does. */
const tersedEntry: Plugin = {
  name: "tersed-entry",
  async generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle))
      if (
        chunk.type === "chunk" &&
        /src\/(index|worker\/tasks)\.ts/.test(chunk.facadeModuleId ?? "")
      )
        chunk.code =
          (await minify(chunk.code, { module: true, compress: { passes: 2, pure_getters: true } }))
            .code ?? chunk.code;
  },
};

/** What is downloaded gets the regl that does not check its arguments, which is a quarter smaller. */
const small: UserConfig = {
  plugins: [bareShaders, shakeableD3],
  resolve: { alias: { regl: "regl/dist/regl.unchecked.js" } },
};

/** The page: `npm start` serves it, and `dist/site` is its static form. */
const site: UserConfig = {
  ...small,
  root: path("src/app"),
  publicDir: path("public"),
  cacheDir: path("node_modules/.vite"),
  base: "./",
  build: {
    outDir: path("dist/site"),
    emptyOutDir: true,
    target,
    // The list of EPSG codes is large, and loads only for a projected file.
    chunkSizeWarningLimit: 2000,
    // The package holds the atlas and the fonts once. `terrella view` serves them under these names.
    rolldownOptions: {
      output: {
        assetFileNames: ({ originalFileNames: [source = ""] }) =>
          source.includes("atlas/generated/")
            ? "atlas/[name][extname]"
            : source.endsWith(".ttf")
              ? "fonts/[name][extname]"
              : "assets/[name]-[hash][extname]",
      },
    },
  },
};

/** Both modules below find the atlas here, so that it is shipped once for the two. */
const assetFileNames = ({ names }: { names: string[] }): string =>
  `${names[0].endsWith(".ttf") ? "fonts" : "browser/atlas"}/[name][extname]`;

/** This build must leave DuckDB-Wasm's files alone, but that of the package's user must not. */
const unignoreWasmFiles: Plugin = {
  name: "unignore-wasm-files",
  generateBundle(_, bundle) {
    const chunk = bundle["chunks/wasm-files.js"];
    if (chunk.type === "chunk") chunk.code = chunk.code.replaceAll("/* @vite-ignore */", "");
  },
};

/** The library and the command, which leave their dependencies to the package manager. */
const library: UserConfig = {
  plugins: [unignoreWasmFiles],
  base: "./",
  publicDir: false,
  build: {
    emptyOutDir: false,
    minify: false,
    target,
    lib: {
      entry: {
        index: path("src/index.ts"),
        cli: path("src/cli/main.ts"),
        element: path("src/element/index.ts"),
        react: path("src/react/index.ts"),
        sql: path("src/sql/index.ts"),
      },
      formats: ["es"],
    },
    rolldownOptions: {
      // The directive "use client" is kept, because it stands in an entry.
      checks: { moduleLevelDirective: false },
      external: (id) =>
        isBuiltin(id) ||
        Object.keys({
          ...manifest.dependencies,
          ...manifest.peerDependencies,
        }).some((name) => `${id}/`.startsWith(`${name}/`)),
      output: { assetFileNames, chunkFileNames: "chunks/[name].js" },
    },
  },
};

/** The module for script tags, with its dependencies inside. */
const browser: UserConfig = {
  ...small,
  plugins: [bareShaders, shakeableD3, tersedEntry],
  worker: { plugins: () => [tersedEntry] },
  base: "./",
  publicDir: false,
  build: {
    emptyOutDir: false,
    target,
    lib: { entry: { "browser/terrella": path("src/index.ts") }, formats: ["es"] },
    rolldownOptions: {
      // What it shares with parts that load on demand stays in it, so a globe takes one request.
      preserveEntrySignatures: "allow-extension",
      checks: { bundlerTimings: false },
      output: { assetFileNames, chunkFileNames: "browser/chunks/[name].js", minify: true },
    },
  },
};

/** The element for script tags, which takes all else from that module. */
const element: UserConfig = {
  publicDir: false,
  build: {
    emptyOutDir: false,
    target,
    lib: { entry: { "browser/element": path("src/element/index.ts") }, formats: ["es"] },
    rolldownOptions: {
      external: ["../index.ts"],
      makeAbsoluteExternalsRelative: false,
      output: { paths: { "../index.ts": "./terrella.js" }, minify: true },
    },
  },
};

/** The tests in these folders need `dist/`. All other tests are unit tests of the source. */
const BUILT_FOLDERS = ["built", "browser", "released", "slow"];

const testsIn = (folder: string): string => `test/${folder}/**/*.test.js`;

/** A test's folder decides its project, and the scripts in `package.json` choose projects. */
const test: UserConfig = {
  test: {
    // A software GPU has threads of its own, so more files at once would only wait for each other.
    maxWorkers: Math.min(availableParallelism(), 4),
    testTimeout: 180_000,
    hookTimeout: 600_000,
    projects: [
      {
        extends: true,
        test: { name: "unit", include: ["test/**/*.test.js"], exclude: BUILT_FOLDERS.map(testsIn) },
      },
      ...BUILT_FOLDERS.map((name) => ({
        extends: true as const,
        test: {
          name,
          include: [testsIn(name)],
          globalSetup: name === "built" ? [] : ["test/support/ensure-browser.js"],
        },
      })),
    ],
  },
};

export default defineConfig(
  ({ mode }) =>
    ({
      library: withNotices(library, "licenses.md"),
      browser: withNotices(browser, "browser/licenses.md"),
      element,
      test,
    })[mode] ?? withNotices(site, "licenses.md"),
);
