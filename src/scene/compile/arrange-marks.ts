import type { Group } from "../../marks/geography/area-options.ts";
import type { BasemapOptions } from "../../marks/geography/basemap.ts";
import type { Surroundings } from "../../marks/mark.ts";
import type { Theme } from "../../scales/themes.ts";
import { SchemaError } from "../../validate/schema.ts";
import type { CheckedMark } from "../spec/check-marks.ts";
import { checkMarks } from "../spec/check-marks.ts";

export interface Arrangement {
  marks: CheckedMark[];
  surroundings: Surroundings;
}

interface CommonOptions {
  data?: unknown;
  fill?: unknown;
  highlight?: string | string[];
  groups?: Group[];
  only?: string;
  labels?: boolean;
}

const optionsOf = (mark?: CheckedMark): CommonOptions => Object(mark?.options);

export function drawsData(mark: CheckedMark): boolean {
  return typeof mark.options === "function" || optionsOf(mark).data !== undefined;
}

/** Replaces a basemap by its parts, and notes what each mark needs to know about the others. */
export async function arrangeMarks(given: CheckedMark[], theme: Theme): Promise<Arrangement> {
  const basemap = given.find(({ name }) => name === "basemap");
  const marks = basemap ? await expandBasemap(given, basemap, theme) : given;
  const named = (...names: string[]): CheckedMark[] =>
    marks.filter(({ name }) => names.includes(name));
  return {
    marks,
    surroundings: {
      hasBasemap: !!basemap,
      hasNames: !!basemap && (optionsOf(basemap).labels ?? theme.basemap?.labels ?? true),
      hasRelief: named("relief").length > 0,
      hasBorders: named("borders").some((mark) => optionsOf(mark).only === undefined),
      hasOutlines: named("countries", "borders").length > 0,
      hasProvinces: named("provinces").length > 0,
      hasProvinceData: named("provinces").some(drawsData),
      hasData: marks.some(drawsData),
      hasFilledAreas: named("countries", "provinces").some(
        (mark) =>
          (optionsOf(mark).data ?? optionsOf(mark).fill ?? optionsOf(mark).groups) !== undefined,
      ),
      highlight: named("countries").flatMap((mark) => optionsOf(mark).highlight ?? []),
    },
  };
}

/**
 * A scene's own mark takes the place of the basemap's part of the same name, so that a table of
 * countries lies under the lakes. One that follows other data, and has none itself, stays on top.
 */
async function expandBasemap(
  marks: CheckedMark[],
  basemap: CheckedMark,
  theme: Theme,
): Promise<CheckedMark[]> {
  const second = marks.find((mark) => mark.name === "basemap" && mark !== basemap);
  if (second) throw new SchemaError(second.path, "a scene can have only one basemap.");
  const { partsOfBasemap } = await import("../../marks/geography/basemap.ts");

  const moved = new Set<CheckedMark>();
  const parts = partsOfBasemap(basemap.options as BasemapOptions, theme).map(
    async ({ name, isOn }) => {
      const own = marks.find((mark) => mark.name === name);
      const followsData = own && marks.slice(0, marks.indexOf(own)).some(drawsData);
      if (own ? followsData && !drawsData(own) && name !== "countries" : !isOn) return [];
      if (own) moved.add(own);
      const part = own ?? { ...(await checkMarks([{ mark: name }]))[0], path: basemap.path };
      return [name === "countries" ? withPlacesOf(basemap, part) : part];
    },
  );
  const expanded = (await Promise.all(parts)).flat();
  return marks.flatMap((mark) => (mark === basemap ? expanded : moved.has(mark) ? [] : [mark]));
}

/** Hands a basemap's highlight and groups to its countries, after any that those have. */
function withPlacesOf(basemap: CheckedMark, countries: CheckedMark): CheckedMark {
  const options: Record<string, unknown> = { ...optionsOf(countries) };
  for (const key of ["highlight", "groups"] as const)
    if (optionsOf(basemap)[key])
      options[key] = [options[key] ?? [], optionsOf(basemap)[key]].flat();
  return { ...countries, options };
}
