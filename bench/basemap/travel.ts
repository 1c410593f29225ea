import type { Page } from "puppeteer-core";
import { withinLimit } from "../attempt.ts";
import { visit } from "../browser/visit.ts";
import type { Traveller } from "../page/basemap/traveller.ts";

/** This is a page's traveller, as it is called from Node. */
export type RemoteTraveller = Traveller & { page: Page };

/** Opens a travel site in a fresh browser, and calls `use` once the world view has loaded. */
export function fromWorldView<T>(
  url: string,
  limitSeconds: number,
  use: (traveller: RemoteTraveller) => Promise<T>,
): Promise<T> {
  return visit(url, async (page) => {
    const opening = page.evaluateHandle(() => window.traveller);
    const handle = await withinLimit(limitSeconds, "the world view", opening);
    const remote =
      <Result>(call: (traveller: Traveller, country: string) => Promise<Result>) =>
      (country: string) =>
        withinLimit(limitSeconds, country, handle.evaluate(call, country));
    return use({
      page,
      flyTo: remote((traveller, country) => traveller.flyTo(country)),
      jumpTo: remote((traveller, country) => traveller.jumpTo(country)),
      filesAskedFor: remote((traveller, country) => traveller.filesAskedFor(country)),
    });
  });
}
