import { DOMParser } from "@xmldom/xmldom";

/** Throws unless the text is well-formed. */
export function parseSVG(text) {
  const onError = (_, message) => {
    // What XML cannot hold is written as this character on purpose.
    if (!message.includes("replacement character")) throw new Error(message);
  };
  return new DOMParser({ onError }).parseFromString(text, "image/svg+xml");
}

export function elementsOf(node, tag = "*") {
  return Array.from(node.getElementsByTagName(tag));
}

export function markOf(document, mark) {
  return elementsOf(document, "g").find((group) => group.getAttribute("data-mark") === mark);
}

/** The named paths of a mark, each with its rings as lists of points. */
export function featuresOf(text, mark = "countries") {
  return elementsOf(markOf(parseSVG(text), mark), "path")
    .filter((path) => path.hasAttribute("data-name"))
    .map((path) => ({ path, name: path.getAttribute("data-name"), rings: subpaths(path) }));
}

export function subpaths(path) {
  const pieces = path.getAttribute("d").split("M").slice(1);
  return pieces.map((piece) => {
    const numbers = piece.match(/-?\d*\.?\d+/g).map(Number);
    const points = [numbers.slice(0, 2)];
    for (let i = 2; i < numbers.length; i += 2) {
      points.push([points.at(-1)[0] + numbers[i], points.at(-1)[1] + numbers[i + 1]]);
    }
    return points;
  });
}

export function ringsHold(rings, [x, y]) {
  let inside = false;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const a = ring[i];
      const b = ring[j];
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]))
        inside = !inside;
    }
  }
  return inside;
}

export function distanceToRings(rings, [x, y]) {
  let least = Infinity;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const dx = ring[j][0] - ring[i][0];
      const dy = ring[j][1] - ring[i][1];
      const px = x - ring[i][0];
      const py = y - ring[i][1];
      const t = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
      least = Math.min(least, (px - t * dx) ** 2 + (py - t * dy) ** 2);
    }
  }
  return Math.sqrt(least);
}
