import type { Panel } from "../layers/renderer.ts";
import type { FacetLabel } from "../layout/annotations.ts";
import { facetLabels, isOverWorld, layOutAnnotations } from "../layout/annotations.ts";
import type { Heading } from "../layout/place-heading.ts";
import { FONT_FAMILY } from "../layout/text/text-metrics.ts";
import { fade, hexOf } from "../scales/color.ts";
import type { Theme } from "../scales/themes.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import type { Viewport } from "../view/viewport.ts";
import { legendMarkup } from "./legend.ts";
import type { Attributes } from "./markup.ts";
import { paintAttributes, parent } from "./markup.ts";
import { haloGroup, textElement } from "./text.ts";

/** Writes the facet labels, title, caption and legends, for both the viewer and the export. */
export function annotationsMarkup(drawing: Drawing, panels: Panel[], viewport: Viewport): string {
  const { theme } = drawing;
  const { headings, legends } = layOutAnnotations(drawing, panels[0], viewport);
  const labels = facetLabels(panels);
  return [
    ...(labels.length > 0 ? [facetLabelsMarkup(labels, theme)] : []),
    ...headings.map((heading) => headingMarkup(heading, theme)),
    ...legends.map((legend, i) => legendMarkup(legend, i, theme, isOverWorld(legend.box, panels))),
  ].join("\n");
}

function facetLabelsMarkup(labels: FacetLabel[], theme: Theme): string {
  const style = {
    id: "facet-labels",
    "font-family": FONT_FAMILY,
    "font-weight": "bold",
    "text-anchor": "middle",
    fill: hexOf(theme.text),
  };
  return parent(
    "g",
    style,
    labels.map(({ text, x, top, sizePx }) => textElement([text], x, top, sizePx)),
  );
}

function headingMarkup({ kind, lines, sizePx, x, box }: Heading, theme: Theme): string {
  const isTitle = kind === "title";
  const style = {
    id: kind,
    "font-family": FONT_FAMILY,
    "font-weight": isTitle ? "bold" : undefined,
    "text-anchor": "middle",
  };
  const write = (attributes: Attributes): string =>
    textElement(lines, x, box[1], sizePx, attributes);
  return parent("g", style, [
    haloGroup(fade(theme.background, 0.85), [write({ "stroke-width": sizePx / 4.5 })]),
    write(paintAttributes("fill", fade(theme.text, isTitle ? 1 : 0.75))),
  ]);
}
