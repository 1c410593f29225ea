import { areAdjacent, hullOfPositions } from "../../../src/geo/measure/body.ts";
import type { LonLat } from "../../../src/geo/sphere/vector.ts";
import type { Country } from "./countries.ts";
import { roundPosition } from "./features.ts";

/** A region is a group of countries that has a name. */
export interface RegionOfCountries {
  names: string[];
  kind: "continent" | "region";
  members: Country[];
}

/** These are other names of Natural Earth's regions. The first is the one that is shown. */
const USUAL_NAMES: Record<string, string[]> = {
  "South-Eastern Asia": ["Southeast Asia", "South East Asia"],
  "Southern Asia": ["South Asia"],
  "Eastern Asia": ["East Asia"],
  "Western Asia": ["West Asia"],
  "Eastern Africa": ["East Africa"],
  "Western Africa": ["West Africa"],
  "Northern Africa": ["North Africa"],
  "Middle Africa": ["Central Africa"],
  "Australia and New Zealand": ["Australasia"],
};

/** Each group has its names, and Natural Earth's codes or regions of its members. */
const GROUPS: [names: string[], members: string[]][] = [
  [["Americas"], ["North America", "South America"]],
  [
    ["Latin America", "Latin America and the Caribbean"],
    ["South America", "Central America", "Caribbean"],
  ],
  [
    ["Sub-Saharan Africa"],
    ["Eastern Africa", "Middle Africa", "Southern Africa", "Western Africa"],
  ],
  [
    ["Middle East"],
    "BHR CYP CYN EGY IRN IRQ ISR JOR KWT LBN OMN PSX QAT SAU SYR TUR ARE YEM".split(" "),
  ],
  [["Scandinavia"], "DNK NOR SWE".split(" ")],
  [["Nordic countries", "Nordics"], "DNK FIN ISL NOR SWE FRO ALD".split(" ")],
  [["Baltic states", "Baltics"], "EST LVA LTU".split(" ")],
  [["Balkans"], "ALB BIH BGR HRV GRC KOS MNE MKD ROU SRB SVN".split(" ")],
  [["Benelux"], "BEL NLD LUX".split(" ")],
  [["Caucasus", "South Caucasus"], "ARM AZE GEO".split(" ")],
  [["Horn of Africa"], "DJI ERI ETH SOM SOL".split(" ")],
  [
    ["European Union", "EU"],
    "AUT BEL BGR HRV CYP CZE DNK EST FIN FRA DEU GRC HUN IRL ITA LVA LTU LUX MLT NLD POL PRT ROU SVK SVN ESP SWE".split(
      " ",
    ),
  ],
];

const MAX_REEF_RAD = 0.001;

export function regionsOf(countries: Country[]): RegionOfCountries[] {
  // A reef that several countries claim is left out, since a highlight would ring it.
  const settled = countries.filter(({ code, record }) => code || record.sizeRad > MAX_REEF_RAD);
  const membersOf = (keys: string[]): Country[] =>
    settled.filter(({ key, continent, region }) =>
      [key, continent, region].some((each) => keys.includes(each)),
    );
  const continents = new Set(countries.map(({ continent }) => continent));
  const names = new Set([...continents, ...countries.map(({ region }) => region)]);
  return [
    ...[...names].map(
      (name): RegionOfCountries => ({
        names: [...(USUAL_NAMES[name] ?? []), name],
        kind: continents.has(name) ? "continent" : "region",
        members: membersOf([name]),
      }),
    ),
    ...GROUPS.map(
      ([names, keys]): RegionOfCountries => ({ names, kind: "region", members: membersOf(keys) }),
    ),
  ];
}

/** Europe ends at the Urals, though all of Russia counts as a European country. */
const EUROPEAN_RUSSIA: LonLat[] = [
  [33, 69],
  [50, 60],
  [47, 44],
];
/** An island that is smaller than this does not widen the view of a region that has larger members. */
const MIN_MEMBER_RATIO = 1 / 60;

export function hullOfRegion({ members }: RegionOfCountries): LonLat[] {
  const largestRad = Math.max(...members.map(({ record }) => record.sizeRad));
  const positions = members
    .filter(
      ({ record, territoryOf }) => !territoryOf && record.sizeRad > MIN_MEMBER_RATIO * largestRad,
    )
    .flatMap(({ key, record }) => {
      if (key === "RUS") return EUROPEAN_RUSSIA;
      const { hull, exclave = [] } = record;
      const adjoins = members.some(
        (other) =>
          other.key !== key && !other.territoryOf && areAdjacent(exclave, other.record.hull),
      );
      return adjoins ? [...hull, ...exclave] : hull;
    });
  return hullOfPositions([Float64Array.from(positions.flat())]).map((each) =>
    roundPosition(each, largestRad),
  );
}
