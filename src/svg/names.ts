import { RADIANS } from "../geo/sphere/vector.ts";
import type { PlacedName } from "../layout/text/placements.ts";
import { NO_COLOR } from "../scales/color.ts";
import type { LayerMarkup } from "./identity.ts";
import type { Attributes } from "./markup.ts";
import { element, paintAttributes } from "./markup.ts";
import { ANCHOR_NAMES, haloGroup, textElement } from "./text.ts";

export function namesMarkup(names: PlacedName[]): LayerMarkup {
  const halos = names.map((placed) =>
    nameElement(placed, { "stroke-width": 1.2 + placed.name.style.sizePx / 9 }),
  );
  return {
    shared: { "text-anchor": "middle", "pointer-events": "none" },
    elements: [
      haloGroup(names[0]?.name.style.halo ?? NO_COLOR, halos),
      ...names.map(markerElement),
      ...names.map((placed) =>
        nameElement(placed, paintAttributes("fill", placed.name.style.fill)),
      ),
    ].filter(Boolean),
  };
}

function nameElement(
  { name, lines, point, offset, align, angleRad }: PlacedName,
  paint: Attributes,
): string {
  const { sizePx, isBold, isItalic, letterSpacingEm } = name.style;
  // Spacing would break the joins between the letters of these scripts.
  const isJoined = /[\p{sc=Arabic}\p{sc=Devanagari}\p{sc=Bengali}]/u.test(name.text);
  const rotation = [angleRad / RADIANS, ...point].map((number) => Number(number.toFixed(1)));
  return textElement(lines, point[0] + offset[0], point[1] + offset[1], sizePx, {
    "font-weight": isBold ? "bold" : undefined,
    "font-style": isItalic ? "italic" : undefined,
    "letter-spacing": letterSpacingEm && !isJoined ? letterSpacingEm * sizePx : undefined,
    "text-anchor": align === 0.5 ? undefined : ANCHOR_NAMES[2 * align],
    transform: angleRad ? `rotate(${rotation.join(" ")})` : undefined,
    ...paint,
  });
}

/** A capital has a solid dot, and any other city an open one. */
function markerElement({ name: { text, marker, style }, point: [cx, cy] }: PlacedName): string {
  if (!marker || marker.shape === "none") return "";
  const isCapital = marker.shape === "capital";
  const paper = (style.halo | 255) >>> 0;
  return element("circle", {
    "data-name": text,
    "data-capital": isCapital ? "true" : undefined,
    cx,
    cy,
    r: marker.radiusPx,
    ...paintAttributes("fill", isCapital ? style.fill : paper),
    ...paintAttributes("stroke", isCapital ? paper : style.fill),
  });
}
