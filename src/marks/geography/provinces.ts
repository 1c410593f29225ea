import * as v from "valibot";
import type { ProvinceRecord } from "../../atlas/feature-set.ts";
import { loadNames } from "../../atlas/languages.ts";
import {
  allProvinces,
  loadProvinces,
  PROVINCE_COUNT,
  PROVINCE_COUNTRIES,
  PROVINCE_OUTLINE_STEPS,
  PROVINCE_STEPS,
  rankedProvinces,
} from "../../atlas/provinces.ts";
import { MAX_STEP } from "../../geo/lod/scale-steps.ts";
import type { ArcClass } from "../../geo/topology/topology.ts";
import { ARC_CLASSES } from "../../geo/topology/topology.ts";
import type { ShapeLayer } from "../../layers/layer.ts";
import { strokeWidthAt } from "../../layers/layer.ts";
import { colorAt, NO_COLOR } from "../../scales/color.ts";
import { keys, SchemaError } from "../../validate/schema.ts";
import { geographyColors } from "../base/geography-colors.ts";
import { takeEncoding } from "../channels/encoding.ts";
import { paintOf, withWidths } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { areaEntries, needsRows } from "./area-options.ts";
import { highlightedCountryCodes, highlightFill, resolveHighlight } from "./highlight.ts";
import { markProvinces } from "./mark-provinces.ts";
import { provinceNames } from "./province-names.ts";
import { byStep, delayOf, featuresOfRecords, labelsEntry, shownBy } from "./style.ts";
export const schema = keys({ mark: v.literal("provinces"), ...areaEntries, ...labelsEntry });

/** Draws states and provinces. A country's appear together, once they are large enough or have data. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const { theme, surroundings } = context;
  const { provinces: labels } = await loadNames(context.language);
  const map = needsRows(options, false) ? await loadProvinces(context.language) : undefined;
  const rows =
    map && (await (await import("./area-rows.ts")).areaRows(options, context, "province"));
  const own = await resolveHighlight(options.highlight ?? [], context, { prefersProvinces: true });
  if (own.features.size + own.cities.length > 0)
    throw new SchemaError(
      "highlight",
      "this mark highlights only provinces. The countries mark takes any place.",
    );
  const entries = [
    ...own.provinces,
    ...(await resolveHighlight(surroundings.highlight, context)).provinces,
  ];
  const highlighted = new Set(entries.map(({ feature }) => feature as number));
  const inTable = rows?.hasRow
    ? provincesOfTable(map?.places as ProvinceRecord[], rows.hasRow)
    : new Set<number>();
  const isAsked = (feature: number): boolean => inTable.has(feature) || highlighted.has(feature);
  const pyramid = inTable.size + highlighted.size > 0 ? allProvinces : rankedProvinces;
  const features = rows?.features ?? featuresOfRecords("Province", labels);
  const subjects = await highlightedCountryCodes(context);
  const delayIn = (country: string): number =>
    (rows ? 0 : delayOf(context)) - Number(subjects.has(country));
  /** A table shows its own countries' provinces at every scale, and no others. */
  const stepsFrom = (steps: Uint8Array, isForced: (feature: number) => boolean): Uint8Array =>
    steps.map((step, feature) => {
      if (isForced(feature)) return 0;
      return inTable.size > 0 ? MAX_STEP + 1 : step + delayIn(PROVINCE_COUNTRIES[feature]);
    });
  const firstSteps = stepsFrom(PROVINCE_STEPS, isAsked);

  return {
    uses: rows?.uses,
    layers(scales) {
      const colors = geographyColors(context, scales);
      // A province that is not drawn borrows a value, or the legend would list "No data" for it.
      const [standIn] = [...inTable].filter((feature) => rows?.hasRow?.(feature));
      const encoding =
        rows && inTable.size > 0
          ? takeEncoding(
              rows.encoding,
              Int32Array.from(firstSteps, (_, feature) => (isAsked(feature) ? feature : standIn)),
            )
          : rows?.encoding;
      const paint = paintOf(
        { options, encoding, scales },
        {
          fill: rows?.hasRow ? theme.accent : NO_COLOR,
          stroke: inTable.size > 0 ? theme.border : colors.province,
        },
      );
      const isOverData = encoding?.fill !== undefined || inTable.size > 0;
      const fill = new Uint32Array(PROVINCE_COUNT).map((_, feature) => {
        if (highlighted.has(feature) && !isOverData) return highlightFill(context);
        return rows?.hasRow?.(feature) === false && !encoding?.fill
          ? NO_COLOR
          : colorAt(paint.fill, feature);
      });
      const marking = markProvinces(entries, features, context, isOverData);
      const names = provinceNames(
        { pyramid, labels, firstSteps, highlighted, subjects, isOverData },
        colors,
        context,
      );
      return (step) => {
        const widthPx =
          typeof options.strokeWidth === "number" ? options.strokeWidth : byStep(step, 0.4, 0.65);
        const lines = (
          name: string,
          arcClass: ArcClass,
          steps: Uint8Array,
          ratio: number,
        ): ShapeLayer => ({
          kind: "shape",
          pyramid,
          ...paint,
          fill: NO_COLOR,
          stroke: shownBy(step, steps, paint.stroke),
          strokeWidthPx: paint.strokeWidthsPx ? paint.strokeWidthPx : ratio * widthPx,
          arcs: { arcClass, name },
        });
        // The areas have a colour of stroke but no width, so that those without a fill still count.
        const areas: ShapeLayer = {
          kind: "shape",
          pyramid,
          fill: shownBy(step, firstSteps, fill),
          stroke: shownBy(step, firstSteps, colors.province),
          strokeWidthPx: 0,
          features,
          isInert: surroundings.hasBasemap && !rows,
        };
        const isInTable = (feature: number): boolean => inTable.has(feature);
        const outlineSteps = stepsFrom(PROVINCE_OUTLINE_STEPS, isInTable);
        // The wider side draws an arc, so a hidden neighbour must have no width.
        const outlines = (): ShapeLayer => {
          const layer = lines("outlines", ARC_CLASSES.edge, firstSteps, 1);
          const widths = Float32Array.from(firstSteps, (first, feature) =>
            first <= step ? strokeWidthAt(layer, feature) : 0,
          );
          return { ...layer, ...withWidths(layer, widths) };
        };
        return [
          areas,
          lines("minor borders", ARC_CLASSES.minor, stepsFrom(PROVINCE_STEPS, isInTable), 0.6),
          lines("province borders", ARC_CLASSES.border, outlineSteps, 1),
          ...(inTable.size > 0
            ? [lines("province borders", ARC_CLASSES.copy, outlineSteps, 1)]
            : []),
          ...(surroundings.hasOutlines ? [] : [outlines()]),
          ...marking(step),
          ...((options.labels ?? surroundings.hasNames) ? [names] : []),
        ];
      };
    },
  };
}

/** Returns the provinces that have rows, and their peers, which are shown as having no data. */
function provincesOfTable(
  provinces: ProvinceRecord[],
  hasRow: (feature: number) => boolean,
): Set<number> {
  const tierOf = ({ country, parent }: ProvinceRecord): string =>
    `${country} ${parent === undefined}`;
  const tiers = new Set(provinces.filter((_, feature) => hasRow(feature)).map(tierOf));
  const parentsOfRows = new Set(
    provinces.filter((_, feature) => hasRow(feature)).map(({ parent }) => parent),
  );
  return new Set(
    [...provinces.keys()].filter(
      (feature) =>
        hasRow(feature) ||
        (tiers.has(tierOf(provinces[feature])) &&
          !parentsOfRows.has(feature) &&
          !hasRow(provinces[feature].parent ?? feature)),
    ),
  );
}
