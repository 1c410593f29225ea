import type { LoadOptions } from "../scene/compile/compile.ts";
import { renderSVG } from "../svg/export.ts";
import type { Arguments } from "./arguments.ts";
import { blameFlag, channelsOfFlags, withChannels, withFlags } from "./flags-scene.ts";
import { unusedFlagWarnings } from "./unused-flags.ts";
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
    const scene = withChannels(plain, channelsOfFlags(flags));
    const svg = await renderSVG(scene, options);
    for (const warning of unusedFlagWarnings(flags, scene)) options.onWarning?.(warning);
    return svg;
  } catch (error) {
    throw blameFlag(error, flags) ?? error;
  }
}
