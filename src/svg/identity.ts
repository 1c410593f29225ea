import type { Features } from "../marks/layer.ts";
import type { Ids } from "./ids.ts";
import { type Attributes, element, escapeText } from "./markup.ts";

/** An element that says which feature it draws. Only those given `ids` get an id. */
export function featureElement(
  name: string,
  attributes: Attributes,
  features: Features | undefined,
  feature: number,
  ids?: Ids,
): string {
  if (!features) return element(name, attributes);
  const description = features.describe(feature);
  const identity = {
    id: ids?.named(description.name),
    "data-name": description.name,
    "data-code": description.code,
  };
  return element(
    name,
    { ...identity, ...attributes },
    element("title", {}, escapeText(description.name)),
  );
}
