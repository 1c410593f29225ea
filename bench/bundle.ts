import { join } from "node:path";
import { build } from "esbuild";
import { BENCH } from "./paths.ts";

/** One tree-shaken module, as a user would ship it, so that nobody pays for resolving imports. */
export async function bundle(entry: string, platform: "browser" | "node"): Promise<Uint8Array> {
  const { outputFiles } = await build({
    entryPoints: [join(BENCH, entry)],
    platform,
    format: "esm",
    bundle: true,
    minify: platform === "browser",
    legalComments: "none",
    write: false,
  });
  return outputFiles[0].contents;
}
