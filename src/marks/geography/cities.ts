import * as v from "valibot";
import { chunkedPyramid } from "../../atlas/chunked-pyramid.ts";
import INDEX from "../../atlas/generated/cities.ts";
import type { FeatureRecord } from "../../geo/topology/chunk.ts";
import type { Name, NameLayer } from "../../layers/names.ts";
import { PRIORITIES } from "../../layers/names.ts";
import { parseColor } from "../../scales/color.ts";
import { keys } from "../../validate/schema.ts";
import { geographyColors } from "../base/geography-colors.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { highlightedCountryCodes, MAX_SUBJECTS } from "./highlight.ts";
import { delayOf, haloOf, nameEntries, rankOf } from "./style.ts";

export const schema = keys({ mark: v.literal("cities"), ...nameEntries });

const pyramid = chunkedPyramid(INDEX, { subject: "cities", isDeferred: true });

/** A city is in the first of these classes that it is large enough for. */
const CLASSES = [
  { minPopulation: 1e6, fontRatio: 1.1, radiusPx: 2.6, priority: PRIORITIES.city },
  { minPopulation: 2e5, fontRatio: 1, radiusPx: 2.2, priority: PRIORITIES.town },
  { minPopulation: 0, fontRatio: 0.95, radiusPx: 1.8, priority: PRIORITIES.town },
];
const CAPITAL = { fontRatio: 1.1, radiusPx: 3.5, priority: PRIORITIES.capital };

/** A highlighted country that is smaller than this needs its room for its own name, before its capital's. */
const MIN_SUBJECT_PX = 45;

/** Draws cities as dots with their names. A highlighted country shows more of them than its neighbours. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const { fontSize = 10 } = options;
  const subjects = await highlightedCountryCodes(context);
  const delayIn = (country?: string): number =>
    delayOf(context) + (subjects.size === 0 ? 0 : subjects.has(country) ? -1 : 1);
  const sizesRad = new Map(
    context.map.countries?.records.map(({ code, sizeRad }) => [code, sizeRad]),
  );
  const isSubject = (country: string | undefined, pxPerRad: number): boolean =>
    subjects.size <= MAX_SUBJECTS &&
    subjects.has(country) &&
    (sizesRad.get(country) ?? Infinity) * pxPerRad >= MIN_SUBJECT_PX;
  const capitalDelayIn = (country: string | undefined, pxPerRad: number): number =>
    Math.min(delayIn(country), delayOf(context)) - (isSubject(country, pxPerRad) ? 3 : 0);
  return {
    credit: "Cities from GeoNames (https://www.geonames.org), under CC BY 4.0.",
    layers(scales) {
      const fill = parseColor(options.fill ?? "") ?? geographyColors(context, scales).cityName;
      const halo = haloOf(context, options.stroke);
      const nameOf = (
        feature: number,
        { name, at = [0, 0], population = 0, isCapital, country }: FeatureRecord,
        pxPerRad: number,
      ): Name => {
        const { fontRatio, radiusPx, priority } =
          (!isCapital && CLASSES.find(({ minPopulation }) => population >= minPopulation)) ||
          CAPITAL;
        return {
          feature,
          text: name,
          at,
          priority:
            (isCapital && isSubject(country, pxPerRad) ? PRIORITIES.subjectCapital : priority) +
            rankOf(population, 1e6),
          style: { sizePx: fontRatio * fontSize, isBold: isCapital, fill, halo },
          marker: { shape: isCapital ? "capital" : "dot", radiusPx },
        };
      };
      const isShown = (
        { firstStep = 0, country, isCapital }: FeatureRecord,
        step: number,
        pxPerRad: number,
      ): boolean =>
        firstStep + (isCapital ? capitalDelayIn(country, pxPerRad) : delayIn(country)) <= step;
      const names: NameLayer = {
        kind: "names",
        pyramid,
        namesAt: (pxPerRad, step, level) =>
          [...(level?.records ?? [])]
            .filter(([, record]) => isShown(record, step, pxPerRad))
            .map((entry) => nameOf(...entry, pxPerRad)),
      };
      return [names];
    },
  };
}
