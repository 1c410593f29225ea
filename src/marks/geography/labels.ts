import * as v from "valibot";
import { gridLonLat } from "../../geo/sphere/grid.ts";
import { clamp, RADIANS } from "../../geo/sphere/vector.ts";
import type { Name, NameLayer } from "../../layers/names.ts";
import { PRIORITIES } from "../../layers/names.ts";
import { parseColor } from "../../scales/color.ts";
import { keys } from "../../validate/schema.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { MAX_SUBJECTS, resolveHighlight, subjectName } from "./highlight.ts";
import { haloOf, nameEntries, rankOf } from "./style.ts";
export const schema = keys({ mark: v.literal("labels"), ...nameEntries });

/** A name may be this many times as wide as a square with the area of its country. */
const MAX_WIDTH_RATIO = 1.5;
/** A small state counts as this large, or it would have no name until it filled the viewport. */
const MIN_STATE_RAD = 0.9 * RADIANS;
/** A name grows with its country on the screen, by up to this share of the font size. */
const MAX_GROWTH = { plain: 0.85, overData: 0.3 };
/** Land that has no ISO code and is smaller than this, such as a military base, is named in regular type. */
const MAX_MINOR_RAD = 0.012;

/** Names the map's features, the largest first. A name appears once the zoom gives it room. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const { theme, map, surroundings } = context;
  const { fontSize = 10 } = options;
  const { points, sizesRad } = await map.centers();
  const { features: highlighted } = await resolveHighlight(surroundings.highlight, context);
  const fill = parseColor(options.fill ?? "") ?? theme.label;
  const halo = haloOf(context, options.stroke);
  const maxGrowth =
    surroundings.hasData || options.fontSize !== undefined || map.own
      ? MAX_GROWTH.overData
      : MAX_GROWTH.plain;
  // Somaliland has no name where it is a part of Somalia. A territory has one even within its holder.
  const isNamed = (feature: number): boolean =>
    sizesRad[feature] > 0 &&
    !map.placeOf(feature).isUnnamed &&
    (!map.countries ||
      map.countries.hasLand(feature) ||
      map.countries.records[feature].partOf === undefined);
  const features = [...sizesRad.keys()].filter(isNamed);
  const isState = Uint8Array.from(sizesRad, (_, feature) =>
    Number(map.placeOf(feature).code !== undefined),
  );
  const roomOf = (feature: number): number =>
    MAX_WIDTH_RATIO * Math.max(sizesRad[feature], isState[feature] ? MIN_STATE_RAD : 0);
  const isSubject = (feature: number): boolean =>
    highlighted.size <= MAX_SUBJECTS && highlighted.has(feature);

  const nameOf = (feature: number, sizePx: number): Name => {
    const { name, label = name } = map.placeOf(feature);
    const ownGrowth =
      clamp((sizePx - 45) / 330, 0, 1) *
      (highlighted.size > 0 && !highlighted.has(feature) ? 0.55 : 1);
    const growth = isSubject(feature)
      ? Math.max(ownGrowth, clamp(sizePx / 150, 0.25, 0.75))
      : ownGrowth;
    const isCountry = !!isState[feature] || (!map.own && sizesRad[feature] > MAX_MINOR_RAD);
    const style = {
      sizePx: Math.round(2 * fontSize * (1 + maxGrowth * growth)) / 2,
      isBold: isCountry && (map.countries?.hasLand(feature) ?? true),
      letterSpacingEm: map.own ? 0 : 0.1 * growth,
      fill,
      halo,
    };
    // A capital's name comes before that of its neighbour's base or buffer zone.
    const priority =
      (isCountry || map.own ? PRIORITIES.country : PRIORITIES.province) +
      rankOf(sizesRad[feature], 0.1);
    const plain = {
      feature,
      text: label,
      at: gridLonLat(points, feature),
      priority,
      style,
      roomRad: roomOf(feature),
    };
    return isSubject(feature) ? subjectName(plain, sizePx) : plain;
  };
  const names: NameLayer = {
    kind: "names",
    pyramid: map.pyramid,
    namesAt: (pxPerRad) =>
      features
        .filter((feature) => isSubject(feature) || roomOf(feature) * pxPerRad >= fontSize)
        .map((feature) => nameOf(feature, sizesRad[feature] * pxPerRad)),
    nameOfArea: (feature, sizePx) =>
      isNamed(feature) ? { ...nameOf(feature, sizePx), marker: undefined } : undefined,
  };
  return { layers: () => [names] };
}
