import { buildCities } from "./build/cities.ts";
import { buildCountries } from "./build/countries.ts";
import { buildGazetteer } from "./build/gazetteer.ts";
import { buildLanguages } from "./build/languages.ts";
import { clearOutput, isUpToDate, markUpToDate } from "./build/output.ts";
import { buildPhysical } from "./build/physical.ts";
import { buildProvinces } from "./build/provinces.ts";
import { buildRelief } from "./build/relief.ts";

// Builds the atlas that is shipped, in `src/atlas/generated/`, from its compact source in `atlas/`.
// It does nothing if neither the source nor the code has changed since the last build.

if (!isUpToDate()) {
  clearOutput();
  const countries = buildCountries();
  const cities = buildCities(countries);
  const provinces = buildProvinces(countries, cities);
  const physical = buildPhysical();
  buildRelief();
  buildGazetteer(countries, provinces, cities);
  buildLanguages({ countries, provinces, ...physical });
  markUpToDate();
}
