import { type Countries, countriesOf } from "../data/atlas.ts";

export async function fetchCountries(url: string): Promise<Countries> {
  const response = await fetch(url);
  return countriesOf(await response.json());
}
