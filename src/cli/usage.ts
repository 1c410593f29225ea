import type { Flag } from "./flags.ts";
import { FLAG_GROUPS } from "./flags.ts";

const MEANING_COLUMN = 31;
const MEANING_WIDTH = 60;

function flagLines([name, { short, form = "", meaning = "" }]: [string, Flag]): string {
  const synopsis = `  ${short ? `-${short},` : "   "} --${name} ${form}`;
  const lines = meaning.match(new RegExp(`\\S.{0,${MEANING_WIDTH}}(?= |$)`, "g")) ?? [];
  return (
    synopsis.padEnd(MEANING_COLUMN) + lines.join(`\n${" ".repeat(MEANING_COLUMN)}`)
  ).trimEnd();
}

const groups = Object.entries(FLAG_GROUPS).map(([heading, flags]) =>
  [heading, ...Object.entries(flags).map(flagLines)].join("\n"),
);

export const USAGE = `Usage: terrella [FILE...] [options]
       terrella view [FILE...] [options] [--port N]
       terrella inspect FILE [--json]

Draws a map as SVG, PNG or PDF. A FILE is a scene, or a map or
a table to draw: a path, a URL, or - for standard input. view shows them on
a page that follows their changes, and inspect says how one is read.

${groups.join("\n\n")}

Examples
  terrella > world.svg
  terrella -c Cameroon -o cameroon.svg
  terrella --fit Kenya --basemap --highlight Kenya --pin Nairobi --locator --scalebar -o kenya.pdf
  terrella -c Peru --highlight Peru --theme wikipedia -o peru.svg
  terrella --fit Japan --theme dark --title "Japan" -o japan.svg
  terrella health.csv --fill income --scale log -o income.svg
  terrella quakes.geojson --r mag -o quakes.png
  terrella routes.gpx -o routes.svg
  terrella --map us.topojson --object states --fit Texas -o texas.svg
`;
