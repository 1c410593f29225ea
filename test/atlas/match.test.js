import { describe, expect, test } from "vitest";
import { loadCountries } from "../../src/atlas/countries.ts";
import { isAggregate } from "../../src/atlas/match/aggregates.ts";
import { CODE_SYSTEMS, STATE_FIPS } from "../../src/atlas/match/code-systems.ts";
import { identifyPlaces } from "../../src/atlas/match/identify.ts";
import { findPlace } from "../../src/atlas/places/look-up.ts";
import { columnOfValues } from "../../src/io/columns.ts";

const countries = await loadCountries();

/** Returns the kind of a table's places, and each row's code or name. */
async function identify(columns, options = {}) {
  const table = {
    rowCount: Object.values(columns)[0].length,
    columns: Object.entries(columns).map(([name, values]) => columnOfValues(name, values)),
  };
  const found = await identifyPlaces(table, countries, options, []);
  const describe = (feature) => {
    if (found.kind === "city")
      return [
        found.match.cities[feature].name,
        found.match.cities[feature].within[1] || found.match.cities[feature].country,
      ].join(" ");
    return found.map.placeOf(feature).code ?? found.map.placeOf(feature).name;
  };
  return (
    found && [
      found.kind,
      ...Array.from(found.match.features, (feature) => (feature < 0 ? null : describe(feature))),
    ]
  );
}

const countryNamed = async (name) =>
  (await identify({ country: [name] }, { country: "country" }))[1];

describe("names", () => {
  test.each(
    Object.entries({
      BHS: ["Bahamas, The"],
      CHN: ["China, mainland", "People's Rep. of China", "China (excl. Hong Kong)", "China4"],
      CIV: ["Côte d’Ivoire (the Republic of)"],
      COD: ["Congo (Kinshasa)", "Dem. Rep. of the Congo", "Congo, D.R.", "Congo DR"],
      COG: ["Congo, Republic of", "Congo (Brazzaville)"],
      CCK: ["Cocos (Keeling) Islands (Australia)"],
      DEU: ["Germany (until 1990 former territory of the FRG)", "Germany, Federal Republic of"],
      FLK: ["Falkland Islands (Malvinas)", "Falkland Is. (UK)"],
      FRA: ["France[a]", "France *", "France 1/", "France (a)", "France²", "France (metropolitan)"],
      HKG: ["China, Hong Kong Special Administrative Region", "Hong Kong, China (SAR)"],
      JEY: ["Jersey (British Crown Dependency)"],
      KOR: ["Korea (Republic of)", "S. Korea", "République de Corée"],
      LAO: ["Lao People's Dem. Rep.", "République démocratique populaire lao"],
      MKD: ["FYR Macedonia", "North Macedonia, Republic of"],
      MNP: ["Northern Mariana Islands (Commonwealth of the)"],
      NLD: ["Netherlands (Kingdom of the)", "Pays-Bas (Royaume des)"],
      PRK: ["Korea (Democratic People's Rep. of)", "Korea, North", "Korea DPR"],
      PSE: ["occupied Palestinian territory, including east Jerusalem"],
      SXM: ["Sint Maarten (Dutch part)", "Saint-Martin (partie néerlandaise)"],
      TWN: ["Taiwan Province of China", "Republic of China", "Taiwan*"],
      VEN: ["Venezuela (République bolivarienne du)"],
      VGB: ["Virgin Islands (UK)"],
      VIR: ["Virgin Islands (U.S.)"],
    }).flatMap(([code, names]) => names.map((name) => [name, code])),
  )("%s is %s", async (name, code) => {
    expect(await countryNamed(name)).toBe(code);
  });

  test.each([
    "Georgia (US)",
    "Sudan (former)",
    "German Democratic Republic",
    "Yemen, Democratic",
    "Serbia and Montenegro",
    "New Mexico",
    "Northern Ireland",
    "France, Spain",
    "Austrlia",
    "Equatorial",
    "Tan 2",
    "Netherlands Antilles",
    "India, Kerala",
  ])("%s is no country", async (name) => {
    expect(await countryNamed(name)).toBe(null);
  });

  test.each([
    "World",
    "Total, all countries or areas",
    "Euro area",
    "Sub-Saharan Africa (IDA & IBRD)",
    "Upper middle income",
    "OECD members",
    "Least developed countries",
    "EU27_2020",
    "EA19",
    "WLD",
    "OWID_WRL",
    "SEAR",
    "419",
  ])("%s is an aggregate", (name) => expect(isAggregate(name)).toBe(true));

  test.each([
    "USSR",
    "Channel Islands",
    "Transnistria",
    "Union of South Africa",
    "Tibet Autonomous Region",
  ])("%s is a loss, and no aggregate", (name) => expect(isAggregate(name)).toBe(false));
});

describe("codes", () => {
  test("each code of each system stands for a country", () => {
    const lost = CODE_SYSTEMS.flatMap(({ own }) =>
      [...own].filter(([, iso]) => findPlace(countries.places, iso) === undefined),
    );
    expect(lost).toEqual([]);
  });

  test.each([
    [{ code: ["BRN", "DEU", "CHN"] }, "BRN", "DEU", "CHN"],
    [{ code: ["BRN", "GER", "CHN"] }, "BHR", "DEU", "CHN"],
    [{ NOC: ["BRN", "CHN"] }, "BHR", "CHN"],
    [{ code: ["EQG", "GER", "NGA", "SOL"] }, "GNQ", "DEU", "NGA", "SLB"],
    [{ geo: ["EL", "UK", "DE", "EA19"] }, "GRC", "GBR", "DEU", null],
    [{ m49: [4, 250, 1] }, "AFG", "FRA", null],
    [{ m49: [4, 250, 158], name: ["Afghanistan", "France", "Other areas"] }, "AFG", "FRA", "TWN"],
    [{ code: ["FRA", "XXX", "PER"], name: ["France", "Chad", "Peru"] }, "FRA", "TCD", "PER"],
    [{ code: ["FR", "NA", "PE"], name: ["France", "North America", "Peru"] }, "FRA", null, "PER"],
    [{ code: ["FRA", "COD", "PER"], name: ["France", "Congo", "Peru"] }, "FRA", "COD", "PER"],
  ])("%j", async (columns, ...codes) => {
    expect(await identify(columns)).toEqual(["country", ...codes]);
  });

  test("all states' FIPS codes are known", async () => {
    const codes = [...STATE_FIPS.values()].map((postal) => `US-${postal}`);
    expect(await identify({ STATEFP: [...STATE_FIPS.keys()].map(Number) })).toEqual([
      "province",
      ...codes,
    ]);
    expect(codes).toHaveLength(51);
  });
});

describe("kinds of place", () => {
  test.each([
    [{ name: ["Georgia", "Armenia"] }, "country", "GEO", "ARM"],
    [{ name: ["Georgia", "Alabama", "Ohio"] }, "province", "US-GA", "US-AL", "US-OH"],
    [{ state: ["CA", "GA", "IN"] }, "province", "US-CA", "US-GA", "US-IN"],
    [{ state: ["France", "Peru"] }, "country", "FRA", "PER"],
    [{ code: ["DE-BY", "CA-ON"] }, "province", "DE-BY", "CA-ON"],
    [{ Bundesland: ["Bayern", "Hessen", "Berlin"] }, "province", "DE-BY", "DE-HE", "DE-BE"],
    [{ state: ["WA", "NSW", "QLD"] }, "province", "AU-WA", "AU-NSW", "AU-QLD"],
    [
      { country: ["India", "India", "Pakistan"], province: ["Punjab", "Kerala", "Punjab"] },
      "province",
      "IN-PB",
      "IN-KL",
      "PK-PB",
    ],
    [{ country: ["Chad", "Peru"], capital: ["N'Djamena", "Lima"] }, "country", "TCD", "PER"],
    [{ country: ["Kenya", "Ghana"], region: ["Western", "Central"] }, "country", "KEN", "GHA"],
    [
      { city: ["Portland", "Portland", "Austin"], state: ["Maine", "OR", "Texas"] },
      "city",
      "Portland ME",
      "Portland OR",
      "Austin TX",
    ],
    [
      { place: ["Chicago", "Paris, Texas", "Houston"] },
      "city",
      "Chicago IL",
      "Paris TX",
      "Houston TX",
    ],
  ])("%j", async (columns, ...expected) => {
    expect(await identify(columns)).toEqual(expected);
  });

  test.each([
    [{ name: ["a", "b", "c", "d"] }],
    [{ fruit: ["Orange", "Apple", "Pear"] }],
    [{ n: [4, 8, 12] }],
  ])("%j holds no places", async (columns) => {
    expect(await identify(columns)).toBeUndefined();
  });
});
