import type { Identified } from "../../atlas/match/identify.ts";
import type { SourceEntry } from "../../io/source.ts";
import { entryOfSource } from "../../io/source.ts";
import type { Column, NumberColumn } from "../../io/table.ts";
import { findColumn } from "../../io/table.ts";
import { lookups } from "../../marks/channels/joined.ts";
import { splitRows } from "../../marks/channels/series.ts";
import type { Data } from "../../marks/mark.ts";
import type { Mark } from "../../marks/registry.ts";
import { replaceMark } from "../../scene/edit/annotations.ts";
import { columnsOfTimes, quantitiesOf } from "../../scene/edit/guess-column.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import { defined } from "../../scene/spec/settings.ts";
import type { Page } from "../state/page.ts";

/** These channels give each mark its colour and its size. */
const CHANNELS: Record<string, { color: "fill" | "stroke"; size?: "r" | "length" }> = {
  countries: { color: "fill" },
  provinces: { color: "fill" },
  geo: { color: "fill" },
  dot: { color: "fill", size: "r" },
  image: { color: "fill" },
  spike: { color: "stroke", size: "length" },
  vector: { color: "stroke", size: "length" },
  line: { color: "stroke" },
  arc: { color: "stroke" },
};

/** A subject is one of the scene's sources, together with the first mark that draws it. */
export interface Subject {
  page: Page;
  name: string;
  data: Data;
  entry: SourceEntry;
  places?: Identified;
  mark: Record<string, unknown>;
  color: "fill" | "stroke";
  size?: "r" | "length";
  /** Changes some options of the mark, and perhaps some keys of the scene. */
  editMark(options: object, rest?: Scene, key?: string): Promise<boolean>;
  /** Changes how the source is read, and keeps its marks. */
  editSource(options: Partial<SourceEntry>, rest?: Scene): Promise<boolean>;
}

/** A menu cannot show a parameter or SQL, and would replace it. */
export function isComputed(given: unknown): boolean {
  return typeof given === "object" || /^\$/.test(String(given));
}

export function subjectNamed(page: Page, name: string, data: Data): Subject | undefined {
  const markOf = ({ marks = [], map }: Scene) =>
    (marks as Record<string, unknown>[]).find(
      (each) => String(each.mark) in CHANNELS && (each.data ?? map) === name,
    );
  const mark = markOf(page.scene);
  if (!mark) return undefined;
  return {
    page,
    name,
    data,
    entry: entryOfSource(page.scene.data?.[name] ?? ""),
    places: lookups.get(data.table)?.[0].places,
    mark,
    ...CHANNELS[String(mark.mark)],
    editMark: (options, rest, key) =>
      page.edit(
        (scene) => ({
          ...replaceMark(
            scene,
            markOf(scene) as Mark,
            defined({ ...markOf(scene), ...options }) as Mark,
          ),
          ...rest,
        }),
        key,
      ),
    editSource: (options, rest) =>
      page.edit((scene) => ({
        ...scene,
        ...rest,
        data: {
          ...scene.data,
          [name]: defined({ ...entryOfSource(scene.data?.[name] ?? ""), ...options }),
        },
      })),
  };
}

/** Returns the column that a subject's mark is about: that of its colours, or else of its sizes. */
export function shownChannel({
  mark,
  color,
  size,
  data,
}: Subject): { channel: string; column: Column } | undefined {
  for (const channel of [color, size ?? ""]) {
    const column =
      typeof mark[channel] === "string" ? findColumn(data.table, mark[channel]) : undefined;
    if (column) return { channel, column };
  }
  return undefined;
}

export interface SubjectProps {
  subject: Subject;
}

/** Lists the rows of each place. Rows that have positions of their own are all one group. */
export function groupsOfRows({ table }: Data, places: Identified | undefined): number[][] {
  const rows = Array.from({ length: table.rowCount }, (_, row) => row);
  return places
    ? splitRows(
        rows.filter((row) => places.match.features[row] >= 0),
        places.match.features,
      )
    : [rows];
}

/** Returns the columns of years or days, if the mark draws one of them. */
export function wideColumnsOf(subject: Subject): NumberColumn[] {
  const columns = columnsOfTimes(quantitiesOf(subject.data));
  return columns.some((column) => column === shownChannel(subject)?.column) ? columns : [];
}
