import { join } from "node:path";
import { renderSVG } from "../../src/svg/export.ts";
import { elementsOf, markOf, parseSVG } from "./read-svg.js";
import { ROOT } from "./serve.js";

export function vega(name) {
  return join(ROOT, "node_modules/vega-datasets/data", name);
}

/** Renders a scene. A warning fails the test, unless `warnings` is there to take it. */
export async function draw(scene, warnings) {
  const svg = await renderSVG(scene, {
    onWarning(message) {
      if (!warnings) throw new Error(`Unexpected warning: ${message}`);
      warnings.push(message);
    },
  });
  return pictureOf(svg);
}

/** Parses an export. */
export function pictureOf(svg) {
  const document = parseSVG(svg);
  const legends = elementsOf(document, "g").filter((group) => group.hasAttribute("data-legend"));
  return {
    svg,
    document,
    /** The named elements of a mark, as their attributes, with their tags and tooltips. */
    items: (mark) =>
      elementsOf(markOf(document, mark))
        .filter((element) => element.hasAttribute("data-name"))
        .map((element) => ({
          ...Object.fromEntries(Array.from(element.attributes, ({ name, value }) => [name, value])),
          element,
          tag: element.tagName,
          title: elementsOf(element, "title")[0].textContent,
        })),
    /** The texts of each legend. */
    legends: legends.map((legend) => elementsOf(legend, "text").map((text) => text.textContent)),
  };
}

/** Rows along the equator, with these columns. */
export function inRow(columns) {
  const [first] = Object.values(columns);
  return { lon: first.map((_, i) => 5 * i), lat: first.map(() => 0), ...columns };
}
