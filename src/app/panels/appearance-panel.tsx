import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { hullOfNames } from "../../atlas/places/find.ts";
import type { Language } from "../../atlas/settings.ts";
import { LANGUAGES } from "../../atlas/settings.ts";
import { clamp } from "../../geo/sphere/vector.ts";
import type { BasemapPart } from "../../marks/geography/basemap-parts.ts";
import { partsOfBasemap } from "../../marks/geography/basemap-parts.ts";
import type { ThemeChanges } from "../../scales/own-theme.ts";
import type { Theme, ThemeName } from "../../scales/themes.ts";
import { baseThemeName, THEME_NAMES, THEMES } from "../../scales/themes.ts";
import { marksNamed } from "../../scene/edit/annotations.ts";
import { withBasemap, withBasemapOptions } from "../../scene/edit/basemap.ts";
import { hasLabels, withLabels } from "../../scene/edit/labels.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import { defined } from "../../scene/spec/settings.ts";
import { createCamera } from "../../view/camera.ts";
import { centerOf } from "../../view/fit.ts";
import type { ProjectionName } from "../../view/projection/catalog.ts";
import { PROJECTION_NAMES, takesOption } from "../../view/projection/catalog.ts";
import { canProject } from "../../view/projection/coordinates.ts";
import { MAX_ZOOM } from "../../view/view.ts";
import type { Page, PageProps } from "../state/page.ts";
import { Button } from "../ui/button.tsx";
import type { MenuOption } from "../ui/fields.tsx";
import { ColorField, Menu, optionOf, Switch, TextField } from "../ui/fields.tsx";
import { Section } from "../ui/section.tsx";
import { Slider } from "../ui/slider.tsx";

export function AppearancePanel({ page }: PageProps): JSX.Element {
  const { scene, drawing } = page;
  const projection = useComputed(() => String(page.view.value.projection) as ProjectionName).value;
  // Planar and geographic data are read differently, so neither can use the other's projections.
  const projections = PROJECTION_NAMES.filter((name) => canProject(name, drawing.coordinates));
  return (
    <>
      <Menu
        id="theme"
        label="Theme"
        options={THEME_NAMES.map(optionOf)}
        value={baseThemeName(scene.theme)}
        onChange={(name) => chooseTheme(page, name as ThemeName)}
      />
      <Menu
        id="projection"
        label="Projection"
        options={projections.map(optionOf)}
        value={projection}
        onChange={(name) => chooseProjection(page, name as ProjectionName)}
      />
      <Switch
        id="labels"
        label="Names"
        value={hasLabels(scene)}
        onChange={(isOn) => page.edit((current) => withLabels(current, isOn))}
      />
      <Section name="more" title="Layers and colours" class="more">
        <LayerFields page={page} />
        <ColorFields page={page} />
        {takesOption(projection, "distance") && <DistanceSlider page={page} />}
      </Section>
    </>
  );
}

/** A view that is zoomed no further than this shows the whole world. */
const MAX_WORLD_ZOOM = 1.3;

/** A view of the whole world stays one, and a closer view keeps its scale on the ground. */
function chooseProjection(page: Page, projection: ProjectionName): Promise<boolean> {
  const { view, viewport, projection: before } = page.viewer.controller.destination;
  const after = createCamera({ ...view, projection }, viewport).projection;
  const { coordinates } = page.drawing;
  if (view.zoom <= MAX_WORLD_ZOOM)
    return page.editView({ projection, center: coordinates.fromDegrees(after.homeCenter) });
  // One globe changes to another at the same size.
  if (before.solid && after.solid) return page.editView({ projection });
  const zoom = clamp((view.zoom * before.pxPerRad) / after.pxPerRad, 1, MAX_ZOOM);
  return page.editView({ projection, zoom: Number(zoom.toPrecision(4)) });
}

/** A house style brings its own frame and projection, and takes the frame away again. */
function chooseTheme(page: Page, name: ThemeName): Promise<boolean> {
  const [{ picture }, before]: Theme[] = [THEMES[name], page.drawing.theme];
  const { highlight, coordinates } = page.drawing;
  const change = (scene: Scene): Scene => {
    const hasHouseFrame =
      !!before.picture && scene.width === before.picture.sidePx && scene.height === scene.width;
    const size =
      picture || hasHouseFrame ? { width: picture?.sidePx, height: picture?.sidePx } : {};
    return {
      ...scene,
      ...size,
      theme: typeof scene.theme === "object" ? { ...scene.theme, base: name } : name,
    };
  };
  if (!picture || !coordinates.isGeographic) return page.edit(change);
  const center = highlight.length > 0 ? centerOf(hullOfNames(page.drawing, highlight)) : undefined;
  return page.editView({ projection: picture.projection, zoom: 1, roll: 0, center }, change);
}

function DistanceSlider({ page }: PageProps): JSX.Element {
  return (
    <Slider
      id="distance"
      label="Camera distance"
      min={1.1}
      max={10}
      step={0.1}
      value={useComputed(() => page.view.value.distance).value}
      format={(radii) => `${radii.toFixed(1)} radii`}
      onChange={(distance) => page.editView({ distance }, undefined, "distance")}
    />
  );
}

const LAYERS: [BasemapPart, string][] = [
  ["relief", "Relief"],
  ["graticule", "Graticule"],
  ["borders", "Borders"],
  ["provinces", "Provinces"],
  ["rivers", "Rivers"],
  ["lakes", "Lakes"],
  ["ice", "Ice"],
  ["cities", "Cities"],
  ["seas", "Sea names"],
];

const BORDER_OPTIONS: MenuOption[] = [
  ["de-facto", "As controlled"],
  ["iso", "As in ISO 3166"],
];

const LANGUAGE_NAMES = new Intl.DisplayNames("en", { type: "language" });
const LANGUAGE_OPTIONS = LANGUAGES.map((code): [string, string] => [
  code,
  LANGUAGE_NAMES.of(code) ?? code,
]).sort(([, a], [, b]) => a.localeCompare(b));

function LayerFields({ page }: PageProps): JSX.Element | null {
  const { scene, drawing } = page;
  if (!drawing.coordinates.isGeographic || scene.map !== undefined) return null;
  const [basemap] = marksNamed(scene, "basemap");
  const parts = basemap ? partsOfBasemap(basemap, drawing.theme) : [];
  return (
    <>
      {basemap ? (
        <div class="switches">
          {LAYERS.map(([part, label]) => (
            <Switch
              key={part}
              id={`show-${part}`}
              label={label}
              value={parts.some(({ name, isOn }) => isOn && name === part)}
              onChange={(isOn) =>
                page.edit((current) => withBasemapOptions(current, { [part]: isOn }))
              }
            />
          ))}
        </div>
      ) : (
        <Button class="link" onPress={() => page.edit(withBasemap)}>
          Add rivers, provinces and cities
        </Button>
      )}
      <Menu
        id="borders"
        label="Disputes"
        options={BORDER_OPTIONS}
        value={scene.borders ?? "de-facto"}
        onChange={(borders) => page.set({ borders: borders === "iso" ? borders : undefined })}
      />
      <Menu
        id="language"
        label="Language"
        options={LANGUAGE_OPTIONS}
        value={scene.language ?? "en"}
        onChange={(code) => page.set({ language: code === "en" ? undefined : (code as Language) })}
      />
    </>
  );
}

const FONTS = [
  "Georgia",
  "Times New Roman",
  "Palatino",
  "Gill Sans",
  "Trebuchet MS",
  "Verdana",
  "serif",
  "monospace",
];

function ColorFields({ page }: PageProps): JSX.Element {
  const {
    scene,
    drawing: { theme },
  } = page;
  const own = typeof scene.theme === "object" ? scene.theme : undefined;
  const change = (key: keyof ThemeChanges) => (value: string) =>
    page.edit((current) => {
      const before = typeof current.theme === "object" ? current.theme : { base: current.theme };
      return { ...current, theme: defined({ ...before, [key]: value || undefined }) };
    }, `theme ${key}`);
  const colors = {
    ocean: theme.geography.ocean[0],
    land: theme.land[0],
    border: theme.geography.border,
    accent: theme.accent,
    text: theme.text,
  };
  return (
    <>
      <div class="switches">
        {Object.entries(colors).map(([key, color]) => (
          <ColorField
            key={key}
            id={`color-${key}`}
            label={optionOf(key)[1]}
            value={color}
            onChange={change(key as keyof ThemeChanges)}
          />
        ))}
        {own && (
          <Button class="link" onPress={() => page.set({ theme: own.base })}>
            Reset
          </Button>
        )}
      </div>
      <TextField
        id="font"
        label="Font"
        placeholder="Helvetica"
        suggestions={FONTS}
        waits
        value={own?.font ?? ""}
        onChange={change("font")}
      />
    </>
  );
}
