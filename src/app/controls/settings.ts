import { THEME_NAMES, type ThemeName } from "../../scales/themes.ts";
import { hasLabels, withLabels } from "../../scene/edit/labels.ts";
import {
  PROJECTION_NAMES,
  type ProjectionName,
  takesOption,
} from "../../view/projection/catalog.ts";
import { canProject } from "../../view/projection/coordinates.ts";
import type { Page } from "../page.ts";
import { byId, create } from "../ui/dom.ts";

/**
 * Sets up the controls for the theme, the projection, the camera's distance and the countries'
 * names.
 */
export function setUpSettings(page: Page): void {
  const { globe } = page;
  const theme = menu("theme", THEME_NAMES, (name: ThemeName) => page.change({ theme: name }));
  const projection = menu("projection", PROJECTION_NAMES, (name: ProjectionName) =>
    globe.setView({ projection: name }),
  );
  const distance = byId<HTMLInputElement>("distance");
  distance.addEventListener("input", () => globe.setView({ distance: distance.valueAsNumber }));

  const labels = byId<HTMLInputElement>("labels");
  labels.addEventListener("change", () => page.change(withLabels(page.scene, labels.checked)));
  page.viewer.events.on("scene", (scene) => {
    labels.checked = hasLabels(scene);
  });
  labels.checked = hasLabels(page.scene);

  page.watch(() => {
    const { view } = globe;
    theme.value = page.scene.theme ?? "light";
    document.documentElement.dataset.theme = theme.value;
    projection.value = String(view.projection);
    // Planar and geographic data are read differently, so neither can use the other's projections.
    for (const option of projection.options)
      option.hidden = !canProject(option.value, page.viewer.drawing.coordinates);
    distance.value = String(view.distance);
    distance.disabled = !takesOption(view.projection, "distance");
    distance.ariaValueText = `${view.distance.toFixed(1)} Earth radii`;
    byId("distance-value").textContent = view.distance.toFixed(1);
  });
}

function menu<Name extends string>(
  id: string,
  names: Name[],
  onChoose: (name: Name) => void,
): HTMLSelectElement {
  const select = byId<HTMLSelectElement>(id);
  select.append(
    ...names.map((value) =>
      create(
        "option",
        { value },
        value[0].toUpperCase() +
          value
            .slice(1)
            .replace(/-(?!area)/g, " ")
            .replace("usa", "USA"),
      ),
    ),
  );
  select.addEventListener("change", () => onChoose(select.value as Name));
  return select;
}
