import type { LoadOptions } from "../scene/compile.ts";
import { renderSVG } from "../svg/render.ts";
import type { Arguments } from "./arguments.ts";
import { blameFlag, wishesOf, withFlags, withWishes } from "./flags-scene.ts";
import { idleFlagWarnings } from "./idle-flags.ts";
import { UsageError } from "./usage-error.ts";

/** The SVG that the command's files and options describe. */
export async function draw(args: Arguments, options: LoadOptions): Promise<string> {
  const { flags, files, map } = args;
  if (args.params.length > 0 && files.length === 0)
    throw new UsageError("--param needs a scene that has parameters.");
  const plain = withFlags({}, flags);
  try {
    if (files.length > 0 || map)
      return await (await import("./draw-files.ts")).drawFiles(args, options);
    const scene = withWishes(plain, wishesOf(flags));
    const svg = await renderSVG(scene, options);
    for (const warning of idleFlagWarnings(flags, scene)) options.onWarning?.(warning);
    return svg;
  } catch (error) {
    throw blameFlag(error, flags) ?? error;
  }
}
