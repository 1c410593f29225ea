import { compileScene, type LoadOptions } from "../scene/compile.ts";
import type { Scene } from "../scene/schema.ts";
import { cameraOf, drawSVG, renderSVG } from "../svg/render.ts";
import { createCamera } from "../view/camera.ts";
import { fitView } from "../view/fit.ts";
import type { Arguments } from "./arguments.ts";
import { sceneOfFlags } from "./flags-scene.ts";

/** The SVG that the command's files and options describe. */
export async function draw(
  { flags, files, map }: Arguments,
  options: LoadOptions,
): Promise<string> {
  let scene: Scene = { ...sceneOfFlags(flags), map };
  if (files.length === 0 && !map) return renderSVG(scene, options);

  const [{ Loader }, { addData, regionOf }] = await Promise.all([
    import("../scene/loader.ts"),
    import("../scene/add-data.ts"),
  ]);
  const loader = new Loader(options);
  for (const file of files) ({ scene } = await addData(scene, file, loader));
  const drawing = await compileScene(scene, { ...options, loader });

  // Data about one region would be a speck on the whole globe, or behind it.
  const camera = cameraOf(drawing);
  const { center, country, fit, zoom } = scene.view ?? {};
  const region = (center ?? country ?? fit) === undefined && regionOf(drawing.maps);
  if (!region) return drawSVG(drawing, camera);
  const fitted = fitView(camera.view, region, camera);
  return drawSVG(drawing, createCamera({ ...fitted, zoom: zoom ?? fitted.zoom }, camera));
}
