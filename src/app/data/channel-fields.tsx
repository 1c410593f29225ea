import type { JSX } from "preact";
import type { Column, NumberColumn } from "../../io/table.ts";
import { findColumn } from "../../io/table.ts";
import { REDUCERS } from "../../marks/geography/area-options.ts";
import { hexOf, parseColor } from "../../scales/color.ts";
import type { ScaleName, ScaleOptions, ScaleType } from "../../scales/options.ts";
import { schemeNamed } from "../../scales/schemes.ts";
import type { ChannelOverrides } from "../../scene/edit/add-data.ts";
import { guessScale } from "../../scene/load/guess-scale.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import { defined } from "../../scene/spec/settings.ts";
import { readNumber } from "../../validate/read-number.ts";
import type { Page } from "../state/page.ts";
import type { MenuOption } from "../ui/fields.tsx";
import { ColorField, Menu, optionOf, Switch, TextField, useDraft } from "../ui/fields.tsx";
import type { SubjectProps } from "./subject.ts";

const SCHEMES = {
  quantities:
    "YlOrRd YlGnBu Blues Greens Oranges Purples Reds Greys Viridis Plasma Magma Cividis RdBu BrBG PiYG Spectral".split(
      " ",
    ),
  categories: "Observable10 Tableau10 Set2 Dark2 Paired Pastel1 Accent Viridis".split(" "),
};

const SCALES: MenuOption[] = [
  ["", "Automatic"],
  ["linear", "Smooth"],
  ["sqrt", "Smooth, square root"],
  ["log", "Smooth, log"],
  ["symlog", "Smooth, symmetric log"],
  ["diverging", "Smooth, about zero"],
  ["quantile", "Classes of equal count"],
  ["quantize", "Classes of equal width"],
  ["threshold", "Classes of your own"],
  ["categorical", "A colour for each value"],
];

const NUMBER_FORMATS: MenuOption[] = [
  ["", "Automatic"],
  [",.0f", "1,235"],
  [",.1f", "1,234.6"],
  ["~s", "1.2k"],
  ["$,.0f", "$1,235"],
  [".0%", "12% for 0.12"],
  ["+,~f", "+1,235"],
];

/** Shows the controls for the columns, the colours and the legend of the mark that draws some data. */
export function ChannelFields({ subject }: SubjectProps): JSX.Element {
  const { page, name, data, mark, color, size, places, editMark } = subject;
  const { columns } = data.table;
  const numericNames = columns.filter(({ type }) => type === "number").map((column) => column.name);
  const column = typeof mark[color] === "string" ? findColumn(data.table, mark[color]) : undefined;
  const isNumeric = column?.type === "number";

  const recolor = (next: string): Promise<boolean> => {
    const guessFor = (fill: unknown): Scene["color"] =>
      guessScale(data, places, { fill, reduce: mark.reduce } as ChannelOverrides);
    const staysNumeric = numericNames.includes(next) && (isNumeric || !column);
    const { scheme, type, n } = page.scene.color ?? {};
    // A scale that the user chose stays. One that was guessed is guessed again.
    const isChosen =
      staysNumeric && isNumeric && type !== "threshold" && type !== guessFor(mark[color])?.type;
    const scale = isChosen ? { type, n } : guessFor(next || undefined);
    const options = { [color]: next || undefined, ...(!staysNumeric && { reduce: undefined }) };
    return editMark(options, { color: staysNumeric ? { scheme, ...scale } : scale });
  };
  return (
    <>
      {size && (
        <Menu
          id={`${name}-size`}
          label="Size"
          options={[["", "All alike"], ...numericNames]}
          value={numericNames.find((each) => each === mark[size]) ?? ""}
          onChange={(next) => editMark({ [size]: next || undefined }, { [size]: undefined })}
        />
      )}
      {columns.length > 0 && (
        <Menu
          id={`${name}-color`}
          label="Colour"
          options={[["", "All alike"], ...columns.map((each) => each.name)]}
          value={column?.name ?? ""}
          onChange={recolor}
        />
      )}
      {column ? (
        <ScaleFields subject={subject} column={column} />
      ) : (
        <PlainFields subject={subject} />
      )}
      {size && typeof mark[size] === "string" && !column && (
        <LegendFields subject={subject} scale={size} label={mark[size]} isNumeric />
      )}
      {isNumeric && !!mark.data && ["countries", "provinces"].includes(String(mark.mark)) && (
        <Menu
          id={`${name}-reduce`}
          label="Repeats"
          options={[["", "Latest"], ...REDUCERS.map(optionOf)]}
          value={String(mark.reduce ?? "")}
          onChange={(reduce) => editMark({ reduce: reduce || undefined })}
        />
      )}
    </>
  );
}

function PlainFields({
  subject: { page, name, mark, color, editMark },
}: SubjectProps): JSX.Element {
  const isListed =
    mark.legend !== false &&
    (mark.legend !== undefined ||
      page.drawing.legends.some(
        (each) => each.kind === "swatches" && each.items.some(({ text }) => text === name),
      ));
  return (
    <div class="row item">
      <ColorField
        label={`Colour of ${name}`}
        hidesLabel
        value={parseColor(String(mark[color] ?? "")) ?? page.drawing.theme.accent}
        onChange={(css) =>
          editMark({ [color]: css, legend: mark.legend ?? isListed }, {}, `${name} colour`)
        }
      />
      <TextField
        id={`${name}-legend`}
        label={`Name of ${name} in the legend`}
        hidesLabel
        placeholder="Not in the legend"
        value={typeof mark.legend === "string" ? mark.legend : isListed ? name : ""}
        onChange={(text) => editMark({ legend: text || false }, {}, `${name} legend`)}
      />
    </div>
  );
}

function editScale(page: Page, scale: ScaleName, options: ScaleOptions): Promise<boolean> {
  return page.edit(
    (scene) => ({ ...scene, [scale]: defined({ ...scene[scale], ...options }) }),
    "label" in options || "unit" in options ? `${scale} ${Object.keys(options)}` : undefined,
  );
}

function ScaleFields({ subject, column }: SubjectProps & { column: Column }): JSX.Element {
  const { page, name } = subject;
  const { scheme, type = "", n = 5, reverse = false, domain } = page.scene.color ?? {};
  const isNumeric = column.type === "number";
  const isCategorical =
    column.type === "text" || column.type === "boolean" || type === "categorical";
  const edit = (options: ScaleOptions) => editScale(page, "color", options);
  const setType = (next: string): Promise<boolean> => {
    const breaks =
      next === "threshold" && column.type === "number" ? roundBreaks(column) : undefined;
    return edit({ type: (next || undefined) as ScaleType, domain: breaks, range: undefined });
  };
  const shown =
    scheme ??
    (isCategorical ? "observable10" : type === "diverging" ? "rdbu" : page.drawing.theme.scheme);
  return (
    <>
      <SchemeSwatches
        id={`${name}-scheme`}
        names={SCHEMES[isCategorical ? "categories" : "quantities"]}
        value={shown}
        onChange={(next) => edit({ scheme: next, range: undefined })}
      />
      {!isCategorical && (
        <Switch
          label="Reverse the colours"
          value={reverse}
          onChange={(isOn) => edit({ reverse: isOn || undefined })}
        />
      )}
      {isNumeric && (
        <Menu id={`${name}-scale`} label="Scale" options={SCALES} value={type} onChange={setType} />
      )}
      {(type === "quantile" || type === "quantize") && (
        <Menu
          id={`${name}-classes`}
          label="Classes"
          options={["2", "3", "4", "5", "6", "7", "8", "9"]}
          value={String(n)}
          onChange={(count) => edit({ n: Number(count) })}
        />
      )}
      {type === "threshold" && (
        <TextField
          id={`${name}-breaks`}
          label="Breaks"
          waits
          value={domain?.join(", ") ?? ""}
          onChange={(text) =>
            edit({
              domain: text
                .split(/[\s;]+|,(?!\d{3}\b)/)
                .filter(Boolean)
                .map((each) => readNumber(each.replaceAll(",", "")) ?? each),
            })
          }
        />
      )}
      <LegendFields subject={subject} scale="color" label={column.name} isNumeric={isNumeric} />
    </>
  );
}

/** Returns a column's quintiles, rounded to two digits. */
function roundBreaks({ values }: NumberColumn): number[] {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  return [
    ...new Set(
      [1, 2, 3, 4].map((fifths) =>
        Number((sorted[Math.floor((fifths * sorted.length) / 5)] ?? 0).toPrecision(2)),
      ),
    ),
  ];
}

function SchemeSwatches({
  id,
  names,
  value,
  onChange,
}: {
  id: string;
  names: string[];
  value: string;
  onChange(name: string): unknown;
}): JSX.Element {
  const [shown, change] = useDraft(value, onChange);
  return (
    <fieldset id={id} class="schemes">
      <legend class="unseen">Scheme</legend>
      {names.map((name) => {
        const stops = schemeNamed(name)
          .some(5)
          .map((color, i) => `${hexOf(color)} ${20 * i}% ${20 * i + 20}%`);
        return (
          <input
            key={name}
            type="radio"
            name={id}
            value={name}
            aria-label={name}
            title={name}
            style={{ background: `linear-gradient(to right, ${stops})` }}
            checked={name.toLowerCase() === shown.toLowerCase()}
            onChange={() => change(name)}
          />
        );
      })}
    </fieldset>
  );
}

function LegendFields({
  subject: { page, name },
  scale,
  label,
  isNumeric,
}: SubjectProps & { scale: ScaleName; label: string; isNumeric: boolean }): JSX.Element {
  const options = page.scene[scale] ?? {};
  const { tickFormat = "" } = options;
  const formats = NUMBER_FORMATS.some(([each]) => each === tickFormat)
    ? NUMBER_FORMATS
    : [...NUMBER_FORMATS, tickFormat];
  const edit = (key: string) => (text: string) =>
    editScale(page, scale, { [key]: text || undefined });
  return (
    <>
      <TextField
        id={`${name}-label`}
        label="Legend"
        placeholder={label}
        value={options.label ?? ""}
        onChange={edit("label")}
      />
      {isNumeric && (
        <TextField
          id={`${name}-unit`}
          label="Unit"
          placeholder="such as % or km²"
          value={options.unit ?? ""}
          onChange={edit("unit")}
        />
      )}
      {isNumeric && (
        <Menu
          id={`${name}-format`}
          label="Numbers"
          options={formats}
          value={tickFormat}
          onChange={edit("tickFormat")}
        />
      )}
    </>
  );
}
