import type { Point } from "../geo/plane/box.ts";
import { padBox } from "../geo/plane/box.ts";
import type { PinLayer, PinSymbol } from "../layers/layer.ts";
import type { PlacedPin } from "../layout/pins.ts";
import { PLATE_PADDING_EM } from "../layout/pins.ts";
import type { Color } from "../scales/color.ts";
import { fade } from "../scales/color.ts";
import { SYMBOL_NAMES, SYMBOL_SHAPES, shapeOutline } from "../scales/symbol-shapes.ts";
import type { LayerMarkup } from "./identity.ts";
import type { Attributes } from "./markup.ts";
import { element, paintAttributes, rectElement } from "./markup.ts";
import { linesData, ringsData } from "./path-data.ts";
import { textElement } from "./text.ts";

export function pinMarkup(pin: PlacedPin | undefined): LayerMarkup {
  if (!pin) return { shared: {}, elements: [] };
  const { layer, point, leader } = pin;
  const d = leader && linesData([leader.flat()]);
  const line = (color: Color, widthPx: number): string =>
    element("path", {
      fill: "none",
      ...paintAttributes("stroke", color),
      "stroke-width": widthPx,
      d,
    });
  return {
    shared: { "data-name": layer.features?.describe(0).name },
    elements: [
      ...(d ? [line(fade(layer.paper, 0.8), 3), line(layer.text, 1)] : []),
      ...SYMBOLS[layer.symbol](point, layer),
      ...labelElements(pin),
    ],
  };
}

/** The label stands on a plate, which sets it apart from the names of the map. */
function labelElements({ layer, label }: PlacedPin): string[] {
  if (!label) return [];
  const { box, lines } = label;
  const { sizePx, text, paper } = layer;
  const style = {
    "font-weight": "bold",
    "text-anchor": "middle",
    ...paintAttributes("fill", paper),
  };
  return [
    rectElement(box, { rx: 0.2 * sizePx, ...paintAttributes("fill", text) }),
    textElement(lines, (box[0] + box[2]) / 2, box[1] + PLATE_PADDING_EM[1] * sizePx, sizePx, style),
  ];
}

function cased({ fill, paper }: PinLayer): Attributes {
  return {
    ...paintAttributes("fill", fill),
    ...paintAttributes("stroke", paper),
    "stroke-width": 1.5,
    "stroke-linejoin": "round",
  };
}

const SYMBOLS: Record<PinSymbol, (point: Point, layer: PinLayer) => string[]> = {
  dot: ([cx, cy], layer) => [element("circle", { cx, cy, r: 5.5, ...cased(layer) })],
  square: ([x, y], layer) => [rectElement(padBox([x, y, x, y], 5.5), cased(layer))],
  star: (point, layer) => [
    element("path", {
      ...cased(layer),
      d: ringsData(shapeOutline(SYMBOL_SHAPES[SYMBOL_NAMES.indexOf("star")], point, 6, 0)),
    }),
  ],
  drop: ([cx, y], layer) => [
    element("path", {
      ...cased(layer),
      d: `M${cx.toFixed(2)},${y.toFixed(2)}c-2-6-9-11-9-17a9,9 0 0 1 18,0c0,6-7,11-9,17Z`,
    }),
    element("circle", { cx, cy: y - 17, r: 3.2, ...paintAttributes("fill", layer.paper) }),
  ],
  // Rings that fade outwards are the usual sign for an epicentre.
  rings: ([cx, cy], layer) => [
    ...[21, 15.5, 10].map((r, i) =>
      element("circle", {
        cx,
        cy,
        r,
        ...paintAttributes("fill", fade(layer.fill, 0.1)),
        ...paintAttributes("stroke", fade(layer.fill, 0.4 + 0.3 * i)),
        "stroke-width": 1 + 0.4 * i,
      }),
    ),
    element("circle", { cx, cy, r: 5, ...cased(layer) }),
  ],
};
