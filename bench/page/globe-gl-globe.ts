import Globe, { type GlobeInstance } from "globe.gl";
import { MeshBasicMaterial, type PerspectiveCamera } from "three";
import { DISTANCE, SCREEN, type View, verticalFieldOfViewDeg } from "../camera.ts";
import { PALETTE } from "../palette.ts";
import type { Contestant } from "./contestant.ts";

/** globe.gl's globe, with what `decorate` adds. That lies `altitude` radii above the ocean. */
export async function globeGlGlobe(
  element: HTMLElement,
  firstView: View,
  altitude: number,
  decorate: (globe: GlobeInstance) => void,
): Promise<Contestant> {
  const globe = new Globe(element, { animateIn: false, rendererConfig: { antialias: false } })
    .width(SCREEN.width)
    .height(SCREEN.height)
    .backgroundColor("#ffffff")
    .showAtmosphere(false)
    .enablePointerInteraction(false)
    .globeMaterial(new MeshBasicMaterial({ color: PALETTE.ocean }));
  decorate(globe);

  const camera = globe.camera() as PerspectiveCamera;
  const setView = ({ center: [lng, lat], zoom }: View) => {
    camera.fov = verticalFieldOfViewDeg(zoom);
    // The default is so near that, from this far, depth cannot tell a border from its fill.
    camera.near = globe.getGlobeRadius();
    camera.updateProjectionMatrix();
    globe.pointOfView({ lng, lat, altitude: DISTANCE * (1 + altitude) - 1 });
  };
  setView(firstView);

  // globe.gl builds its objects after a delay, and has no event for that.
  while (globe.renderer().info.render.lines === 0) await new Promise(requestAnimationFrame);
  return { setView, idle: async () => {} };
}
