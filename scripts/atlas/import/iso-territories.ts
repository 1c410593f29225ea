import type { Box } from "../../../src/geo/plane/box.ts";

// These tables say where ISO 3166 differs from Natural Earth's de facto countries. Countries are
// given by Natural Earth's own codes.

/** These have no ISO 3166-1 code, and the standard counts each as a part of another country. */
export const PARTS_OF_COUNTRIES: Record<string, string> = {
  SOL: "SOM",
  CYN: "CYP",
  CNM: "CYP",
  KAB: "KAZ",
  USG: "CUB",
  CSI: "AUS",
  ATC: "AUS",
  CLP: "FRA",
};

/** A polygon of the country `from` that lies within a box belongs to the country `to`. */
interface Transfer {
  from: string;
  to: string;
  boxes: Box[];
}

export const CRIMEA: Transfer = { from: "RUS", to: "UKR", boxes: [[32, 44, 36.67, 46.3]] };

export interface Territory extends Transfer {
  name: string;
  continent: string;
  region: string;
}

const territory = (
  to: string,
  name: string,
  from: string,
  [continent, region]: string[],
  ...boxes: Box[]
): Territory => ({ to, name, from, continent, region, boxes });

const CARIBBEAN = ["North America", "Caribbean"];
const EAST_AFRICA = ["Africa", "Eastern Africa"];
const SOUTH_AMERICA = ["South America", "South America"];
const AUSTRALASIA = ["Oceania", "Australia and New Zealand"];

/** These have ISO 3166-1 codes of their own, but Natural Earth has them within other countries. */
export const TERRITORIES: Territory[] = [
  territory("GUF", "French Guiana", "FRA", SOUTH_AMERICA, [-55, 2, -51, 6]),
  territory("GLP", "Guadeloupe", "FRA", CARIBBEAN, [-62, 15.7, -60.9, 16.6]),
  territory("MTQ", "Martinique", "FRA", CARIBBEAN, [-61.3, 14.3, -60.7, 15]),
  territory("REU", "Réunion", "FRA", EAST_AFRICA, [55, -21.5, 56, -20.7]),
  territory("MYT", "Mayotte", "FRA", EAST_AFRICA, [44.9, -13.1, 45.4, -12.5]),
  territory("BES", "Caribbean Netherlands", "NLD", CARIBBEAN, [-69, 11, -62, 18]),
  territory(
    "SJM",
    "Svalbard and Jan Mayen",
    "NOR",
    ["Europe", "Northern Europe"],
    [5, 74, 40, 81],
    [-10, 70, -7, 72],
  ),
  territory("BVT", "Bouvet Island", "NOR", ["Antarctica", "Antarctica"], [3, -55, 4, -54]),
  territory("CXR", "Christmas Island", "IOA", AUSTRALASIA, [105, -11, 106, -10]),
  territory("CCK", "Cocos (Keeling) Islands", "IOA", AUSTRALASIA, [96, -13, 98, -11]),
  territory("TKL", "Tokelau", "NZL", ["Oceania", "Polynesia"], [-173, -10, -171, -8]),
];

/** Western Sahara is the land south of this parallel, which is 27°40′N. */
export const WESTERN_SAHARA_LAT = 27 + 40 / 60;
