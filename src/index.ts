export type { LonLat } from "./geo/vector.ts";
export { createGlobe, type Globe } from "./globe/create-globe.ts";
export type { Picked } from "./globe/pick.ts";
export type { GlobeEvents } from "./globe/viewer.ts";
export type { Mark } from "./marks/registry.ts";
export type { Scene } from "./scene/schema.ts";
export { renderSVG } from "./svg/render.ts";
export type { Point } from "./view/camera.ts";
export type { View, ViewOptions } from "./view/view.ts";
