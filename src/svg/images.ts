import type { Icon, IconNode } from "../layers/icon.ts";
import type { ImageLayer, Layer } from "../layers/layer.ts";
import type { PlacedImage } from "../layout/images.ts";
import type { LayerMarkup } from "./identity.ts";
import { featureElement } from "./identity.ts";
import { hashOf } from "./ids.ts";
import { element, escapeText, parent } from "./markup.ts";

const iconIds = new WeakMap<Icon, string>();

/** Equal icons have one id, so each is defined once however many marks use it. */
function idOf(icon: Icon): string {
  const id = iconIds.get(icon) ?? `icon-${hashOf(JSON.stringify(icon))}`;
  iconIds.set(icon, id);
  return id;
}

/** Writes a `<symbol>` for each icon of some layers. */
export function iconDefinitions(layers: Layer[]): string[] {
  const icons = layers.flatMap((layer) => (layer.kind === "image" ? layer.icons : []));
  return [...new Map(icons.map((icon) => [idOf(icon), icon]))].map(([id, { nodes }]) =>
    parent(
      "symbol",
      { id, overflow: "visible" },
      nodes.map((node) => nodeMarkup(node, id)),
    ),
  );
}

function nodeMarkup({ name, attributes, children = [], text }: IconNode, iconId: string): string {
  const entries = Object.entries(attributes).map(([key, value]) => [
    key,
    key === "id" ? `${iconId}-${value}` : value?.replace(/^url\(#/, `$&${iconId}-`),
  ]);
  const content =
    text === undefined
      ? children.map((child) => nodeMarkup(child, iconId)).join("")
      : escapeText(text);
  return element(name, Object.fromEntries(entries), content);
}

export function imagesMarkup(layer: ImageLayer, images: PlacedImage[]): LayerMarkup {
  const elements = images.map(({ feature, icon, center, scale, angleDeg }) => {
    const steps = [
      `translate(${center.map((px) => Number(px.toFixed(2))).join(" ")})`,
      ...(angleDeg ? [`rotate(${Number(angleDeg.toFixed(2))})`] : []),
      `scale(${Number(scale.toPrecision(5))})`,
      `translate(${-icon.width / 2} ${-icon.height / 2})`,
    ];
    const attributes = {
      "xlink:href": `#${idOf(icon)}`,
      transform: steps.join(" "),
      opacity: layer.opacity,
    };
    return featureElement("use", attributes, layer.features, feature);
  });
  return { shared: {}, elements };
}
