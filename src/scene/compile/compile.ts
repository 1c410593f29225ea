import { loadCountries } from "../../atlas/countries.ts";
import { loadPlaces } from "../../atlas/places/gazetteer.ts";
import { withoutRepeats } from "../../io/problems.ts";
import { joinedHulls } from "../../marks/channels/joined.ts";
import type { MarkContext } from "../../marks/mark.ts";
import { marksOf } from "../../marks/registry.ts";
import { NO_COLOR, parseColor } from "../../scales/color.ts";
import type { Theme } from "../../scales/themes.ts";
import { baseThemeName, THEMES } from "../../scales/themes.ts";
import { atPath, check, SchemaError } from "../../validate/schema.ts";
import type { ViewOptions } from "../../view/options.ts";
import type { Loader } from "../load/loader.ts";
import { createLoader } from "../load/loader.ts";
import type { LoaderOptions } from "../load/options.ts";
import type { CheckedMark } from "../spec/check-marks.ts";
import { checkMarks } from "../spec/check-marks.ts";
import { applyParams } from "../spec/params.ts";
import { type Scene, sceneSchema, type WrittenScene } from "../spec/schema.ts";
import { accentedThemes } from "./accents.ts";
import { arrangeMarks } from "./arrange-marks.ts";
import { compileMarks, sqlKeysOf } from "./compile-marks.ts";
import type { Drawing } from "./drawing.ts";
import { namesToLookUp } from "./resolve-view.ts";

export interface CompileOptions extends LoaderOptions {
  /** The files and geometry of this drawing need not be loaded again. */
  previous?: Drawing;
  /** This loader has already been asked for some of the scene's data. */
  loader?: Loader;
}

/** Checks a scene, loads its data and compiles its marks to layers. */
export async function compileScene(
  input: WrittenScene,
  { previous, ...options }: CompileOptions = {},
): Promise<Drawing> {
  const scene = check(sceneSchema, applyParams(input), "scene");
  const theme = await themeOf(scene);
  const { marks: checked, surroundings } = await arrangeMarks(
    await checkMarks(marksOf(scene)),
    theme,
  );
  const loader = options.loader ?? createLoader(scene, { ...options, previous });
  const map = await loader.loadMap(scene);
  const countries = await loadCountries(scene);
  const maps = new Set([map]);
  const themes = accentedThemes(checked, scene.data ?? {}, theme);
  // Every facet reads the same rows, and would repeat the same warnings.
  const warn = withoutRepeats(options.onWarning ?? console.warn);
  const contextAt = (path: string): MarkContext => ({
    theme: themes.get(path) ?? theme,
    map,
    countries,
    language: scene.language,
    surroundings,
    coordinates: loader.reader.coordinates,
    warn,
    async load(source) {
      const data = await loader.load(scene, source, `${path}.data`);
      if (data.map) maps.add(data.map);
      return data;
    },
    derive: (...args) => loader.reader.derive(...args),
    summarize: async (...args) => (await loader.sqlOf(scene)).summarize(...args, path),
    pyramidOf: async (shapes, convention) =>
      (await loader.reader.geometryOf(shapes, convention)).pyramid,
  });

  for (const mark of checked) await runSqlChannels(mark, scene, loader);
  const facets =
    scene.facet && (await (await import("./facets.ts")).facetsOf(scene.facet, checked, contextAt));
  const previousMemo = options.hasSameData && !facets ? previous?.memo : undefined;
  const compiled = await compileMarks(
    checked,
    facets ?? [{ contextAt }],
    scene,
    theme,
    previousMemo,
  );
  if (scene.facet?.views && compiled.furniture.length > 0)
    throw new SchemaError(
      "facet.views",
      `a ${compiled.furniture[0].kind} can describe only one view.`,
    );
  const inputs = scene.inputs
    ? await (await import("./inputs.ts")).resolveInputs(scene, contextAt)
    : [];
  const views = [scene.view, ...(scene.facet?.views ?? [])];
  for (const view of views) await loadFitted(view?.fit, scene, contextAt("view.fit"));
  // The reference is dropped, or each drawing would keep all earlier drawings in memory.
  previous = undefined;
  loader.reader.forgetPrevious();
  const drawing: Drawing = {
    written: input as Scene,
    scene,
    inputs,
    ...compiled,
    theme,
    background: parseColor(scene.background ?? "") ?? (theme.picture ? NO_COLOR : theme.background),
    maps: [...maps],
    countries,
    highlight: surroundings.highlight,
    coordinates: loader.reader.coordinates,
    data: loader.named,
    regions: loader.regions(),
    cache: loader.reader.cache,
  };
  await loadPlaces(views.flatMap((view) => namesToLookUp(view, drawing)));
  return drawing;
}

async function themeOf({ theme }: Scene): Promise<Theme> {
  const base = THEMES[baseThemeName(theme)];
  return typeof theme === "object"
    ? (await import("../../scales/own-theme.ts")).changeTheme(base, theme)
    : base;
}

/** Replaces a mark's SQL channels by the columns that they give. */
async function runSqlChannels(mark: CheckedMark, scene: Scene, loader: Loader): Promise<void> {
  const keys = sqlKeysOf(mark);
  if (keys.length === 0) return;
  const options = mark.options as Record<string, unknown>;
  mark.options = await atPath(mark.path, async () =>
    (await loader.sqlOf(scene)).rewrite(options, keys, mark.path),
  );
}

/** Loads the sources that `fit` names, because a view may fit data that no mark draws. */
async function loadFitted(
  fit: ViewOptions["fit"],
  { data = {} }: Scene,
  context: MarkContext,
): Promise<void> {
  for (const name of [fit].flat()) {
    if (typeof name !== "string" || !Object.hasOwn(data, name)) continue;
    const loaded = await context.load(name);
    if (!loaded.shapes && joinedHulls(loaded.table).length === 0)
      await (await import("../../marks/channels/join.ts")).joinRows(loaded, context);
  }
}
