import type { LodPyramid } from "../../geo/lod/pyramid.ts";
import { MAX_STEP } from "../../geo/lod/scale-steps.ts";
import { clamp } from "../../geo/sphere/vector.ts";
import type { FeatureRecord } from "../../geo/topology/chunk.ts";
import type { Name, NameLayer } from "../../layers/names.ts";
import { PRIORITIES } from "../../layers/names.ts";
import type { GeographyColors } from "../../scales/themes.ts";
import type { MarkContext } from "../mark.ts";
import { subjectName } from "./highlight.ts";
import { haloOf, rankOf } from "./style.ts";

export interface NamedProvinces {
  pyramid: LodPyramid;
  /** These are the names in the scene's language. */
  labels: string[];
  /** A province that has data or is highlighted has the step 0. */
  firstSteps: Uint8Array;
  highlighted: Set<number>;
  /** If any countries are highlighted, only their provinces are named. These are their codes. */
  subjects: Set<string | undefined>;
  isOverData: boolean;
}

export function provinceNames(
  provinces: NamedProvinces,
  colors: GeographyColors,
  context: MarkContext,
): NameLayer {
  const { pyramid, labels, firstSteps, highlighted, subjects, isOverData } = provinces;
  const { label } = context.theme;
  const isNamed = (
    feature: number,
    { country, firstStep = 0, lastStep = MAX_STEP }: FeatureRecord,
    step: number,
  ): boolean =>
    firstSteps[feature] === 0 ||
    (step >= Math.max(firstStep, firstSteps[feature]) &&
      step <= lastStep &&
      (subjects.size === 0 || subjects.has(country)));
  const nameOf = (
    feature: number,
    { name, at = [0, 0], sizeRad = 0 }: FeatureRecord,
    pxPerRad: number,
  ): Name => {
    const sizePx = clamp(Math.round(8 + (sizeRad * pxPerRad) / 90), 9, 12);
    const style = {
      sizePx,
      letterSpacingEm: 0.07,
      fill: isOverData ? label : colors.provinceName,
      halo: haloOf(context),
    };
    const priority = (isOverData ? PRIORITIES.sea : PRIORITIES.province) + rankOf(sizeRad, 0.05);
    const plain = {
      feature,
      text: labels[feature] || name,
      at,
      priority,
      style,
      roomRad: 1.1 * sizeRad,
    };
    if (!highlighted.has(feature)) return plain;
    return subjectName(
      { ...plain, style: { ...style, sizePx: 1.4 * sizePx, isBold: true, fill: label } },
      sizeRad * pxPerRad,
    );
  };
  return {
    kind: "names",
    pyramid,
    reserved: highlighted,
    namesAt: (pxPerRad, step, level) =>
      [...(level?.records ?? [])]
        .filter(([feature, record]) => isNamed(feature, record, step))
        .map(([feature, record]) => nameOf(feature, record, pxPerRad)),
  };
}
