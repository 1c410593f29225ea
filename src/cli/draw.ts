import { compileScene, type LoadOptions } from "../scene/compile.ts";
import { cameraOf, drawSVG } from "../svg/render.ts";
import type { Arguments } from "./arguments.ts";
import { blameFlag, wishesOf, withFlags, withWishes } from "./flags-scene.ts";

/** The SVG that the command's files and options describe. */
export async function draw(args: Arguments, options: LoadOptions): Promise<string> {
  const { flags, files, map } = args;
  const plain = withFlags({}, flags);
  try {
    if (files.length > 0 || map)
      return await (await import("./draw-files.ts")).drawFiles(args, options);
    const drawing = await compileScene(withWishes(plain, wishesOf(flags)), options);
    return await drawSVG(drawing, cameraOf(drawing));
  } catch (error) {
    throw blameFlag(error, flags) ?? error;
  }
}
