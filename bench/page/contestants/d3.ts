import { geoPath } from "d3-geo";
import { SCREEN, type View } from "../../camera.ts";
import { equalEarth, perspective } from "../../d3-projection.ts";
import { PALETTE } from "../../palette.ts";
import type { Start } from "../contestant.ts";
import { fetchCountries } from "../fetch-countries.ts";

export const start: Start = async (element, firstView, dataUrl) => {
  const countries = await fetchCountries(dataUrl);
  const canvas = element.appendChild(Object.assign(document.createElement("canvas"), SCREEN));
  // This keeps the canvas on the CPU, which is faster than going through an emulated GPU.
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("the browser has no 2D canvas");

  const setView = (view: View) => {
    const path = geoPath((view.projection ? equalEarth : perspective)(view, SCREEN), context);
    context.clearRect(0, 0, SCREEN.width, SCREEN.height);
    context.fillStyle = PALETTE.ocean;
    context.beginPath();
    path({ type: "Sphere" });
    context.fill();

    context.fillStyle = PALETTE.land;
    context.strokeStyle = PALETTE.border;
    for (const country of countries.features) {
      // One path serves for the fill and the border, so each vertex is projected once.
      context.beginPath();
      path(country);
      context.fill();
      context.stroke();
    }
  };
  setView(firstView);
  return { setView, idle: async () => {} };
};
