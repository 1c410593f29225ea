import type { Found } from "../../atlas/places/find.ts";
import { featuresNamed, find, namesBeyond } from "../../atlas/places/find.ts";
import type { GazetteerEntry } from "../../atlas/places/gazetteer.ts";
import { loadPlaces, placesNamed } from "../../atlas/places/gazetteer.ts";
import { findPlace } from "../../atlas/places/look-up.ts";
import type { LodPyramid } from "../../geo/lod/pyramid.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import type { ArcClass } from "../../geo/topology/topology.ts";
import { ARC_CLASSES } from "../../geo/topology/topology.ts";
import type { Layer, ShapeLayer } from "../../layers/layer.ts";
import type { Name, NameLayer } from "../../layers/names.ts";
import { PRIORITIES } from "../../layers/names.ts";
import type { Color } from "../../scales/color.ts";
import { fade, NO_COLOR } from "../../scales/color.ts";
import { SchemaError } from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";
import { withWidths } from "../channels/paint.ts";
import type { LayersByStep, MarkContext } from "../mark.ts";
import { HIGHLIGHT_RING_PX, highlightRings } from "./rings.ts";
import { byStep, dashesAt, haloOf } from "./style.ts";

/** These are the places that a mark's `highlight` names. */
export interface Highlight {
  /** These are features of the scene's map. A region stands for its countries. */
  features: Set<number>;
  provinces: GazetteerEntry[];
  cities: GazetteerEntry[];
}

/** More highlighted countries than this are a group. None of them is the subject of the map. */
export const MAX_SUBJECTS = 3;
/** A province that shares its name with a city is what a highlight means, if it is this large. */
const MIN_PREFERRED_SIZE_RAD = 0.03;

interface LookUpOptions {
  /** An error names this key of the mark. */
  key?: string;
  /** Georgia is then the state and not the country. */
  prefersProvinces?: boolean;
  /** A city is then an error, and a province of the same name is taken instead. */
  needsArea?: boolean;
}

export async function resolveHighlight(
  given: string | string[],
  { map, countries }: MarkContext,
  { key = "highlight", prefersProvinces, needsArea }: LookUpOptions = {},
): Promise<Highlight> {
  const names = [given].flat();
  await loadPlaces(namesBeyond(prefersProvinces ? [] : [map], names));
  const isPreferred = (entry: GazetteerEntry, likeliest: GazetteerEntry): boolean =>
    likeliest.kind === "city" &&
    (needsArea
      ? entry.kind !== "city"
      : entry.country === likeliest.country && Number(entry.sizeRad) > MIN_PREFERRED_SIZE_RAD);
  const highlight: Highlight = { features: new Set(), provinces: [], cities: [] };
  names.forEach((name, i) => {
    let found: Found;
    try {
      const entry =
        prefersProvinces &&
        placesNamed(name, countries.places).find(({ kind }) => kind === "province");
      found = entry ? { entry } : find({ maps: [map], countries }, name, isPreferred);
      if (needsArea && found.entry?.kind === "city")
        throw new Error(`${quote(name)} is a city, which has no area to paint. A pin can mark it.`);
    } catch (error) {
      throw new SchemaError(`${key}[${i}]`, (error as Error).message);
    }
    if (!found.entry) {
      for (const feature of featuresNamed(map, found.feature, name))
        highlight.features.add(feature);
    } else if (found.entry.kind === "province") highlight.provinces.push(found.entry);
    else if (found.entry.kind === "city") highlight.cities.push(found.entry);
    for (const member of found.entry?.members ?? []) {
      const feature = findPlace(map.places, member);
      const record = map.countries?.records[feature ?? -1];
      // A region leaves out the territories that are not countries of this map.
      if (feature !== undefined && (!record || map.countries?.hasLand(feature)))
        highlight.features.add(feature);
    }
  });
  return highlight;
}

/** Returns the codes of the countries that the scene highlights, or that hold what it highlights. */
export async function highlightedCountryCodes(
  context: MarkContext,
): Promise<Set<string | undefined>> {
  const { features, provinces, cities } = await resolveHighlight(
    context.surroundings.highlight,
    context,
  );
  const codes = [...features].map((feature) => context.map.placeOf(feature).code);
  return new Set([...codes, ...[...provinces, ...cities].map(({ country }) => country)]);
}

/** Returns the colour of a highlighted area. In a basemap it is soft, so that the map shows on it. */
export function highlightFill({ theme, surroundings }: MarkContext): Color {
  if (!surroundings.hasBasemap) return theme.accent;
  return surroundings.hasRelief ? fade(theme.geography.subject, 0.55) : theme.geography.subject;
}

export interface Outlined {
  pyramid: LodPyramid;
  featureCount: number;
  features: Set<number>;
  /** Over data the outline is dark and even, since a colour would have a meaning. */
  isOverData: boolean;
}

/** Returns the layers that outline some features. */
export function outlineLayers(
  { pyramid, featureCount, features, isOverData }: Outlined,
  { theme }: MarkContext,
  areCountries = false,
): LayersByStep {
  const outline = (widthPx: number, arcClass?: ArcClass, dashPx?: number[]): ShapeLayer => {
    const widths = new Float32Array(featureCount).map((_, feature) =>
      features.has(feature) ? widthPx : 0,
    );
    const paint = {
      fill: NO_COLOR,
      stroke: isOverData ? theme.text : (theme.lines?.subjectBorder ?? theme.accent),
      strokeWidthPx: 0,
      dashPx,
    };
    const arcs = arcClass === undefined ? undefined : { arcClass, name: "outline" };
    return { kind: "shape", pyramid, ...withWidths(paint, widths), arcs, isRaised: true };
  };
  return (step) => {
    if (isOverData) return [outline(2)];
    if (theme.lines) return [outline(0.6)];
    if (!areCountries) return [outline(byStep(step, 0.9, 1.3))];
    // A wide line would fill in a ragged coast, and a solid one would settle a dispute.
    const widthPx = features.size > MAX_SUBJECTS ? byStep(step, 0.6, 1.2) : byStep(step, 1, 1.7);
    return [
      outline(byStep(step, 0.35, 0.7), ARC_CLASSES.edge),
      outline(widthPx, ARC_CLASSES.border),
      outline(widthPx, ARC_CLASSES.disputed, dashesAt(step)),
    ];
  };
}

/** Returns the layers that ring and name some cities. */
export function cityHighlightLayers(
  cities: GazetteerEntry[],
  context: MarkContext,
): (step: number) => Layer[] {
  const spots = cities.map(({ at }, feature) => ({
    feature,
    at: at as LonLat,
    sizeRad: 0,
    extentRad: 0,
  }));
  const rings = highlightRings(
    spots,
    cities.length,
    { describe: (city) => ({ name: cities[city].name }) },
    context,
  );
  const style = { sizePx: 13, isBold: true, fill: context.theme.text, halo: haloOf(context) };
  const marker = { shape: "none", radiusPx: HIGHLIGHT_RING_PX + 1 } as const;
  const names: NameLayer = {
    kind: "names",
    namesAt: () =>
      spots.map(({ feature, at }) => ({
        feature,
        text: cities[feature].name,
        at,
        priority: PRIORITIES.highlight,
        style,
        marker,
      })),
  };
  return (step) => (cities.length > 0 ? [...rings(step), names] : []);
}

/** An area that is smaller than this on the screen would be hidden by its own name. */
const MIN_NAMED_INSIDE_PX = 28;

/** Returns the name of a highlighted area, which always shows: on the area, or else beside it. */
export function subjectName(name: Name, sizePx: number): Name {
  const marker = {
    shape: "none",
    radiusPx: Math.max(HIGHLIGHT_RING_PX + 1, 0.7 * sizePx),
  } as const;
  return {
    ...name,
    priority: PRIORITIES.highlight,
    roomRad: undefined,
    marker: sizePx < MIN_NAMED_INSIDE_PX ? marker : undefined,
  };
}
