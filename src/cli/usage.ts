import { READ_SETTINGS } from "../io/read-settings.ts";
import { wrapText } from "../layout/text/text-metrics.ts";
import { THEME_NAMES } from "../scales/themes.ts";
import { orList } from "../validate/suggest.ts";
import { PROJECTION_NAMES } from "../view/projection/catalog.ts";
import { flagOf } from "./read-flags.ts";

const readingLines = Object.entries(READ_SETTINGS).map(
  ([option, { form, meaning }]) => `      --${`${flagOf(option)} ${form}`.padEnd(23)}${meaning}`,
);

export const USAGE = `Usage: terrella [FILE...] [options]
       terrella view [FILE...] [options] [--port N]
       terrella inspect FILE [--json]

Draws a globe as SVG, to standard output or a file. A FILE is a scene, or a map or
a table to draw: a path, a URL, or - for standard input. view shows them on
a page that follows their changes, and inspect says how one is read.

Data
      --map FILE         in place of the built-in countries
      --fill COLUMN      colour the last file by a column, or in one colour
      --r COLUMN         draw it as dots sized by a column, or in pixels
      --reduce NAME      for a country's rows: count, sum, mean, median, min or max
      --facet COLUMN     a small globe for each of its values
      --param NAME=VALUE set one of a scene's parameters
      --scheme NAME      of colours, such as blues, viridis or rdbu
      --scale TYPE       of colours, such as linear, log, quantile or diverging

View
      --center LON,LAT   the middle of the frame (default 0,0)
  -c, --country NAME     centre on a country, by name or ISO code
      --fit NAME         centre and zoom onto a country, or onto "A; B; C"
      --inset PIXELS     to leave round what is fitted
      --zoom N           1 shows the whole globe; up to 4096
      --roll DEGREES     turn the picture clockwise
      --projection NAME  ${wrapText(orList(PROJECTION_NAMES), 1, 26).join(`\n${" ".repeat(25)}`)}
      --clip DEGREES     how far an azimuthal projection reaches
      --parallels A,B    of a conic projection
      --ellipsoid NAME   of the orthographic globe: WGS84, GRS80 or A,F
      --distance RADII   of the camera from the Earth's centre (default 4)

Picture
      --width PIXELS     (default 800)
      --height PIXELS    (default 800)
      --title TEXT
      --caption TEXT
      --labels           name the countries
      --background COLOR or none, for a transparent one
      --theme NAME       ${orList(THEME_NAMES)}

Reading (detected unless given; each applies to the file named before it)
${readingLines.join("\n")}

Output
  -o, --output FILE      also --outputpath; a name that ends in .png gives a PNG
      --precision PIXELS how far outlines may stray (default 0.5)
      --pixel-ratio N    of a PNG (default 1)
  -h, --help
  -v, --version

Examples
  terrella > world.svg
  terrella -c Cameroon -o cameroon.svg
  terrella --fit Japan --theme dark --title "Japan" -o japan.svg
  terrella health.csv --fill income --scale log -o income.svg
  terrella quakes.geojson --r mag -o quakes.png
  terrella routes.gpx -o routes.svg
  terrella --map us.topojson --object states --fit Texas -o texas.svg
`;
