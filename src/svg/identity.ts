import type { Features } from "../layers/layer.ts";
import type { Ids } from "./ids.ts";
import { type Attributes, attributesText, element, escapeText } from "./markup.ts";

/** This holds a layer's elements, and the attributes that they share. */
export interface LayerMarkup {
  shared: Attributes;
  elements: string[];
}

/** Returns an element that says which feature it draws. It has an id only if `ids` is given. */
export function featureElement(
  name: string,
  attributes: Attributes | string,
  features: Features | undefined,
  feature: number,
  ids?: Ids,
): string {
  if (!features) return element(name, attributes);
  const { name: featureName, code, value, title = featureName } = features.describe(feature);
  const identity = {
    id: ids?.named(featureName),
    "data-name": featureName,
    "data-code": code,
    "data-value": value instanceof Date ? value.toJSON() : value?.toString(),
  };
  const own = typeof attributes === "string" ? attributes : attributesText(attributes);
  return element(name, attributesText(identity) + own, element("title", "", escapeText(title)));
}
