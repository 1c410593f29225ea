import { padBox } from "../geo/plane/box.ts";
import type { Panel } from "../layers/renderer.ts";
import type { FacetLabel } from "../layout/annotations.ts";
import { facetLabels, isOverWorld, layOutAnnotations } from "../layout/annotations.ts";
import type { Heading } from "../layout/place-headings.ts";
import { fade, hexOf } from "../scales/color.ts";
import type { Theme } from "../scales/themes.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import type { Viewport } from "../view/viewport.ts";
import { scalebarMarkup } from "./furniture.ts";
import { Ids } from "./ids.ts";
import { cardElement, legendMarkup } from "./legend.ts";
import { paintAttributes, parent, rectElement } from "./markup.ts";
import { textElement } from "./text.ts";

/** Writes the facet labels, headings, scale bars and legends, for both the viewer and the export. */
export function annotationsMarkup(drawing: Drawing, panels: Panel[], viewport: Viewport): string {
  const { theme } = drawing;
  const { headings, bands, furniture, legends } = layOutAnnotations(drawing, panels[0], viewport);
  const labels = facetLabels(panels);
  const ids = new Ids();
  const hasCard = ({ box }: Heading): boolean => bands.length === 0 && isOverWorld(box, panels);
  return [
    ...(labels.length > 0 ? [facetLabelsMarkup(labels, theme)] : []),
    ...bands.map((band) =>
      rectElement(band, { "data-band": "true", fill: hexOf(theme.background) }),
    ),
    ...headings
      .filter(hasCard)
      .map(({ box, sizePx }) => cardElement(padBox(box, sizePx / 4), theme)),
    ...headings.map((heading) => headingMarkup(heading, theme)),
    ...furniture.flatMap(({ furniture: each, box }) =>
      each.kind === "scalebar"
        ? scalebarMarkup(each, box, panels[0].camera, theme, ids.named("scalebar"))
        : [],
    ),
    ...legends.map((legend, i) => legendMarkup(legend, i, theme, isOverWorld(legend.box, panels))),
  ].join("\n");
}

function facetLabelsMarkup(labels: FacetLabel[], theme: Theme): string {
  const style = {
    id: "facet-labels",
    "font-family": theme.font,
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

const HEADING_OPACITIES = { title: 1, caption: 0.85, source: 0.68 };

function headingMarkup({ kind, lines, sizePx, x, align, box }: Heading, theme: Theme): string {
  const style = {
    id: kind,
    "font-family": theme.font,
    "font-weight": kind === "title" ? "bold" : undefined,
    "text-anchor": align,
  };
  const fill = paintAttributes("fill", fade(theme.text, HEADING_OPACITIES[kind]));
  return parent("g", style, [textElement(lines, x, box[1], sizePx, fill)]);
}
