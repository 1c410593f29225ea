import Globe from "globe.gl";
import { MeshBasicMaterial, type PerspectiveCamera } from "three";
import { DISTANCE, SCREEN, type View, verticalFieldOfViewDeg } from "../../camera.ts";
import { PALETTE } from "../../palette.ts";
import type { Start } from "../contestant.ts";
import { fetchCountries } from "../fetch-countries.ts";

/** In radii. Any lower, and the ocean shows through the middle of the land's flat triangles. */
const LAND_ALTITUDE = 0.004;

export const start: Start = async (element, firstView, dataUrl) => {
  const { features } = await fetchCountries(dataUrl);
  // One unlit, one-sided material for all, set back so that it does not hide bits of the borders.
  const land = new MeshBasicMaterial({
    color: PALETTE.land,
    polygonOffset: true,
    polygonOffsetFactor: 1,
  });
  const globe = new Globe(element, { animateIn: false, rendererConfig: { antialias: false } })
    .width(SCREEN.width)
    .height(SCREEN.height)
    .backgroundColor("#ffffff")
    .showAtmosphere(false)
    .enablePointerInteraction(false)
    .globeMaterial(new MeshBasicMaterial({ color: PALETTE.ocean }))
    .polygonsTransitionDuration(0)
    .polygonAltitude(LAND_ALTITUDE)
    .polygonCapMaterial(land)
    // No colour means no walls under the polygons.
    .polygonSideColor(() => "")
    .polygonStrokeColor(() => PALETTE.border)
    .polygonsData(features);

  const camera = globe.camera() as PerspectiveCamera;
  const setView = ({ center: [lng, lat], zoom }: View) => {
    camera.fov = verticalFieldOfViewDeg(zoom);
    // The default is so near that, from this far, depth cannot tell a border from its fill.
    camera.near = globe.getGlobeRadius();
    camera.updateProjectionMatrix();
    globe.pointOfView({ lng, lat, altitude: DISTANCE * (1 + LAND_ALTITUDE) - 1 });
  };
  setView(firstView);

  // globe.gl builds its polygons after a delay, and has no event for that.
  while (globe.renderer().info.render.lines === 0) await new Promise(requestAnimationFrame);
  return { setView, idle: async () => {} };
};
