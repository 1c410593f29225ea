import type { Point } from "../geo/plane/box.ts";
import { translateBox } from "../geo/plane/box.ts";
import type { LonLat } from "../geo/sphere/vector.ts";
import type { OverlaidLayer } from "../layers/layer.ts";
import type { PlacedPin } from "../layout/pins.ts";
import type { PlacedText } from "../layout/text/place-text.ts";
import type { PlacedName } from "../layout/text/placements.ts";
import type { LayerMarkup } from "./identity.ts";
import { imagesMarkup } from "./images.ts";
import { namesMarkup } from "./names.ts";
import { pinMarkup } from "./pins.ts";
import { textMarkup } from "./text.ts";

/** A sprite is one label, pin or image on the screen. Its markup is written once, and then only moved. */
export interface Sprite {
  /** Sprites of a layer that have the same key look the same, and stand for the same thing. */
  key: string;
  at: Point;
  angleRad?: number;
  /** Writes the sprite as if it were at the origin, and upright. */
  markup(): LayerMarkup;
}

const ORIGIN: Point = [0, 0];

/** Returns the sprites of a layer. They have no titles, since the viewer has tooltips of its own. */
export function spritesOf(
  layer: OverlaidLayer,
  { labels, names, pins, images }: PlacedText,
): Sprite[] {
  switch (layer.kind) {
    case "names":
      return names.filter((name) => name.layer === layer).map(nameSprite);
    case "text":
      return (labels.get(layer) ?? []).map((label) => {
        const [x, y] = label.box;
        const markup = () =>
          textMarkup({ ...layer, features: undefined }, [
            { ...label, box: translateBox(label.box, -x, -y) },
          ]);
        return { key: `${label.feature} ${label.position}`, at: [x, y], markup };
      });
    case "image":
      return (images.get(layer) ?? []).map((image) => ({
        key: String(image.index),
        at: image.center,
        markup: () =>
          imagesMarkup({ ...layer, features: undefined }, [{ ...image, center: ORIGIN }]),
      }));
    case "pin":
      return pins.filter((pin) => pin.layer === layer).map(pinSprite);
  }
}

function nameSprite(placed: PlacedName): Sprite {
  const { name, point, align, angleRad } = placed;
  // The name of an area is nudged a little in each frame, which must not make it another sprite.
  const isFree = !name.marker && !angleRad;
  const offset = isFree ? ORIGIN : placed.offset;
  return {
    key: `${keyOfText(placed)}${isFree ? "" : ` ${align} ${offset[1]}`}`,
    at: isFree ? [point[0] + placed.offset[0], point[1] + placed.offset[1]] : point,
    angleRad,
    markup: () => namesMarkup([{ ...placed, point: ORIGIN, offset, angleRad: 0 }]),
  };
}

const textKeys = new WeakMap<LonLat, { lines: string[]; key: string }>();

/** A placement keeps its position and its lines from frame to frame, and numbers are slow to write. */
function keyOfText({ name, position, lines }: PlacedName): string {
  const known = textKeys.get(position);
  if (known?.lines === lines) return known.key;
  const key = `${name.feature} ${position} ${lines} ${name.style.sizePx}`;
  textKeys.set(position, { lines, key });
  return key;
}

function pinSprite(pin: PlacedPin): Sprite {
  const { point, label, leader } = pin;
  const box = label && translateBox(label.box, -point[0], -point[1]);
  const moved: PlacedPin = {
    ...pin,
    point: ORIGIN,
    label: box && { ...label, box },
    leader: leader?.map(([x, y]) => [x - point[0], y - point[1]]) as PlacedPin["leader"],
  };
  return { key: String(box?.map(Math.round)), at: point, markup: () => pinMarkup(moved) };
}
