import { draw } from "./draw.js";
import { elementsOf, featuresOf, ringsHold } from "./read-svg.js";

/** Draws the basemap, fitted to a place. */
export function drawPlace(fit, basemap = {}, scene = {}) {
  return draw({ view: { fit }, marks: [{ mark: "basemap", ...basemap }], ...scene });
}

/** The names of the layers of an export, from the bottom up, each once. */
export function markNames(document) {
  return [...new Set(elementsOf(document, "g").map((g) => g.getAttribute("data-mark")))].filter(
    Boolean,
  );
}

/** The text of an export without its halos, each with its mark and its lines. */
export function namesOf(document) {
  return elementsOf(document, "text")
    .filter((element) => !element.parentNode.hasAttribute("aria-hidden"))
    .map((element) => {
      const spans = elementsOf(element, "tspan");
      const lines = (spans.length > 0 ? spans : [element]).map((line) => line.textContent);
      const [x, y] = ["x", "y"].map((name) => Number((spans[0] ?? element).getAttribute(name)));
      const mark = element.parentNode.getAttribute("data-mark");
      return { element, mark, lines, text: lines.join(" "), x, y };
    });
}

export function textsOf(document, mark) {
  return namesOf(document).flatMap((name) => (name.mark === mark ? [name.text] : []));
}

/** The name of the country in the middle of a close view of a position. */
export async function countryDrawnAt(center, scene = {}) {
  const { svg } = await draw({
    view: { center, zoom: 30 },
    marks: [{ mark: "countries" }],
    ...scene,
  });
  return featuresOf(svg).find(({ rings }) => ringsHold(rings, [400, 400]))?.name;
}
