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

/** Draws cities as dots with their names. A highlighted country shows more of them than its neighbours. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const { fontSize = 10 } = options;
  const subjects = await highlightedCountryCodes(context);
  const delayIn = (country?: string): number =>
    delayOf(context) + (subjects.size === 0 ? 0 : subjects.has(country) ? -1 : 1);
  const isSubject = (country?: string): boolean =>
    subjects.size <= MAX_SUBJECTS && subjects.has(country);
  const capitalDelayIn = (country?: string): number =>
    Math.min(delayIn(country), delayOf(context)) - (isSubject(country) ? 3 : 0);
  return {
    credit: "Cities from GeoNames (https://www.geonames.org), under CC BY 4.0.",
    layers(scales) {
      const fill = parseColor(options.fill ?? "") ?? geographyColors(context, scales).cityName;
      const halo = haloOf(context, options.stroke);
      const nameOf = (
        feature: number,
        { name, at = [0, 0], population = 0, isCapital, country }: FeatureRecord,
      ): Name => {
        const { fontRatio, radiusPx, priority } =
          (!isCapital && CLASSES.find(({ minPopulation }) => population >= minPopulation)) ||
          CAPITAL;
        return {
          feature,
          text: name,
          at,
          priority:
            (isCapital && isSubject(country) ? PRIORITIES.subjectCapital : priority) +
            rankOf(population, 1e6),
          style: { sizePx: fontRatio * fontSize, isBold: isCapital, fill, halo },
          marker: { shape: isCapital ? "capital" : "dot", radiusPx },
        };
      };
      const isShown = (
        { firstStep = 0, country, isCapital }: FeatureRecord,
        step: number,
      ): boolean => firstStep + (isCapital ? capitalDelayIn(country) : delayIn(country)) <= step;
      const names: NameLayer = {
        kind: "names",
        pyramid,
        namesAt: (_, step, level) =>
          [...(level?.records ?? [])]
            .filter(([, record]) => isShown(record, step))
            .map((entry) => nameOf(...entry)),
      };
      return [names];
    },
  };
}
