import { join } from "node:path";
import { build } from "vite";
import { ROOT } from "./serve.js";

/**
 * Bundles a React program, written in JSX, with React's development build. It takes Terrella from the
 * script tags' module, at `terrellaUrl`, and returns the code of one module.
 */
export async function bundleReact(path, terrellaUrl) {
  const [{ output }] = await build({
    root: ROOT,
    configFile: false,
    publicDir: false,
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"development"' },
    oxc: { jsx: { runtime: "automatic", importSource: "react" } },
    resolve: {
      alias: { "terrella/react": join(ROOT, "src/react/index.ts") },
      dedupe: ["react", "react-dom"],
    },
    build: {
      write: false,
      minify: false,
      lib: { entry: path, formats: ["es"] },
      rolldownOptions: {
        external: ["../index.ts"],
        makeAbsoluteExternalsRelative: false,
        output: { paths: { "../index.ts": terrellaUrl } },
      },
    },
  });
  return output[0].code;
}
