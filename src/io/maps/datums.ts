import NAMED_DATUMS from "proj4/lib/constants/Datum.js";
import definitions from "proj4-list";

/**
 * Esri's .prj files name a datum but give no shift to WGS 84. Each row has a pattern for the name, in
 * lower case and without punctuation, and the EPSG code of a system whose definition has the shift.
 */
const DATUMS: [name: RegExp, code: number][] = [
  [/adindan/, 4201],
  [/amersfoort/, 4289],
  [/arc1950/, 4209],
  [/arc1960/, 4210],
  [/australian(geodeticdatum)?1966/, 4202],
  [/australian(geodeticdatum)?1984/, 4203],
  [/beijing1954/, 4214],
  [/belge1972/, 4313],
  [/bogota/, 4218],
  [/campoinchauspe/, 4221],
  [/^(d)?cape$/, 4222],
  [/carthage/, 4223],
  [/ch1903/, 4150],
  [/corregoalegre/, 4225],
  [/datum73/, 4274],
  [/egypt1907/, 4229],
  [/european(datum)?1950|^ed50/, 4230],
  [/ggrs|greekgeodetic/, 4121],
  [/hauptdreiecksnetz|dhdn/, 4314],
  [/hongkong1980/, 4611],
  [/hungarian(datum)?1972/, 4237],
  [/indian1975/, 4240],
  [/israel/, 4141],
  [/jtsk|jednotne/, 4156],
  [/kalianpur1975/, 4146],
  [/kertau/, 4245],
  [/kkj|kartasto/, 4123],
  [/korean(datum)?1985/, 4162],
  [/lisbon/, 4207],
  [/luxembourg/, 4181],
  [/luzon/, 4253],
  [/merchich/, 4261],
  [/^(d)?mgi|militargeographische/, 4312],
  [/minna/, 4263],
  [/montemario/, 4265],
  [/newzealand(geodeticdatum)?1949/, 4272],
  [/^(d)?ntf|nouvelletriangulation/, 4275],
  [/osgb|ordnancesurveyofgreatbritain/, 4277],
  [/provisionals(outh)?american/, 4248],
  [/pulkovo1942/, 4284],
  [/rt90|rt1990|riketskoordinatsystem/, 4124],
  [/southamerican(datum)?1969/, 4618],
  [/tm65/, 4299],
  [/tm75|geodeticdatumof1965/, 4300],
  [/tokyo/, 4301],
];

/** PROJ shifts NAD27 by grids. This is the mean shift for the 48 states, which is good to about 10 m. */
const NAD27 = { name: /nad27|northamerican(datum)?1927/, shift: [-8, 160, 176] };

export function definitionOf(code: number | string): string | undefined {
  return definitions[`EPSG:${code}`]?.[1] || undefined;
}

/** Returns the Helmert parameters from a datum to WGS 84, by an EPSG code of its system or by its name. */
export function shiftOfDatum(
  name: string,
  codes: (number | string | undefined)[],
): number[] | undefined {
  const folded = name.toLowerCase().replace(/[^a-z\d]/g, "");
  if (NAD27.name.test(folded)) return NAD27.shift;
  for (const code of [...codes, DATUMS.find(([pattern]) => pattern.test(folded))?.[1]]) {
    const definition = definitionOf(code ?? "") ?? "";
    const shift =
      /\+towgs84=(\S+)/.exec(definition)?.[1] ??
      NAMED_DATUMS[/\+datum=(\w+)/.exec(definition)?.[1].toLowerCase() ?? ""]?.towgs84;
    if (shift) return shift.split(",").map(Number);
  }
  return undefined;
}
