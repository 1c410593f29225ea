import * as v from "valibot";
import { BORDERS, LANGUAGES } from "../../atlas/settings.ts";
import { sourceSchema } from "../../io/source.ts";
import { colorSchema } from "../../marks/channels/options.ts";
import { markSchema } from "../../marks/registry.ts";
import { scaleEntries } from "../../scales/options.ts";
import { THEME_NAMES } from "../../scales/themes.ts";
import { keys, numberIn, oneOf, text, unionBy } from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";
import { viewEntries, viewSchema } from "../../view/options.ts";
import { inputSchema, type PARAMETRIC_KEYS, paramsSchema } from "./params.ts";

const MAX_SIDE_PX = 32768;

export const MAX_FACETS = 100;

const facetList = <Item extends v.GenericSchema>(item: Item) =>
  v.optional(
    v.pipe(
      v.array(item, "expected a list."),
      v.minLength(1, "expected at least one."),
      v.maxLength(MAX_FACETS, `expected at most ${MAX_FACETS}.`),
    ),
  );

const facetSchema = v.pipe(
  keys({
    /** Each value of this column gets a panel. */
    by: v.optional(text()),
    /** A column of years or dates is grouped into spans of this length, such as "10 years". */
    interval: v.optional(
      v.union([text(), numberIn(1e-9, 1e15)], 'expected a span such as "10 years".'),
    ),
    /** Only these values of the column are shown, in this order. */
    values: facetList(v.union([v.string(), v.number(), v.boolean()], "expected text or a number.")),
    /** Instead of using a column, each panel can override parts of the scene's view. */
    views: facetList(keys({ label: v.optional(text()), ...viewEntries })),
    /** A row has this many panels. The default is the number that makes the panels largest. */
    columns: v.optional(v.pipe(numberIn(1, MAX_FACETS), v.integer("expected a whole number."))),
  }),
  v.check(
    ({ by, views }) => (by === undefined) !== (views === undefined),
    'give either "by" or "views".',
  ),
);

const themeName = oneOf("theme", THEME_NAMES);
const themeColor = v.optional(colorSchema);

const themeSchema = unionBy(
  [
    themeName,
    keys({
      /** The other keys change this theme. The default is `light`. */
      base: v.optional(themeName),
      ocean: themeColor,
      land: themeColor,
      border: themeColor,
      accent: themeColor,
      text: themeColor,
      /** This is the name of a font, or a list of them as in CSS. */
      font: v.optional(text()),
    }),
  ],
  (input) => Number(input?.constructor === Object),
);

export const sceneSchema = keys({
  version: v.optional(
    v.literal(1, ({ input }) => `this release reads version 1, not ${quote(input)}.`),
  ),
  /** Editors use this key to find the JSON Schema. */
  $schema: v.optional(text()),
  title: v.optional(text()),
  caption: v.optional(text()),
  /** This small line at the foot says where the data is from. */
  source: v.optional(text()),
  /** The width and height of an export are in pixels. A viewer fills its element instead. */
  width: v.optional(numberIn(1, MAX_SIDE_PX)),
  height: v.optional(numberIn(1, MAX_SIDE_PX)),
  theme: v.optional(themeSchema),
  /** This colour replaces the theme's background. `none` is transparent. */
  background: v.optional(colorSchema),
  view: v.optional(viewSchema),
  /** This says who holds disputed land: those who control it, or as ISO 3166 has it. */
  borders: v.optional(oneOf("setting of borders", BORDERS)),
  /** The built-in names are in this language. */
  language: v.optional(oneOf("language", LANGUAGES)),
  /** This map replaces the built-in countries. */
  map: v.optional(sourceSchema),
  /** Marks refer to these sources by name. */
  data: v.optional(v.record(v.string(), sourceSchema, "expected names, each with a source.")),
  /** Marks are drawn in order. The default is a plain globe, with its lakes and disputed borders. */
  marks: v.optional(v.array(markSchema, "expected a list of marks.")),
  /** `$name` stands for one of these values, which can change while the scene is shown. */
  params: v.optional(paramsSchema),
  /** The page shows these controls for the parameters. */
  inputs: v.optional(v.array(inputSchema, "expected a list of inputs.")),
  /** Facets split the picture into small multiples. */
  facet: v.optional(facetSchema),
  ...scaleEntries,
});

/** A scene is plain data that says what to draw. */
export type Scene = v.InferInput<typeof sceneSchema>;

type OrParam<Value> = unknown extends Value
  ? Value
  : Value extends number | boolean | string
    ? Value | `$${string}`
    : Value extends ((...args: never[]) => unknown) | Date | ArrayBufferView | null | undefined
      ? Value
      :
          | {
              [Key in keyof Value]: Key extends "mark" | "data" | "places" | "sql"
                ? Value[Key]
                : OrParam<Value[Key]>;
            }
          | `$${string}`;

/** This is a scene as it is written, in which `$name` may stand for a value. */
export type WrittenScene = {
  [Key in keyof Scene]: Key extends (typeof PARAMETRIC_KEYS)[number]
    ? OrParam<Scene[Key]>
    : Scene[Key];
};
