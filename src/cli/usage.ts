import { orList } from "../input/suggest.ts";
import { THEME_NAMES } from "../scales/themes.ts";
import { PROJECTION_NAMES } from "../view/projections.ts";

/** The command was called wrongly, as opposed to given bad input. */
export class UsageError extends Error {}

export const USAGE = `Usage: terrella [options]

Draws a globe as SVG, to standard output or a file.

View
      --center LON,LAT   the middle of the frame (default 0,0)
  -c, --country NAME     centre on a country, by name or ISO code
      --fit NAME         centre and zoom onto a country
      --zoom N           1 shows the whole globe; up to 4096
      --roll DEGREES     turn the picture clockwise
      --projection NAME  ${orList(PROJECTION_NAMES)}
      --distance RADII   of the camera from the Earth's centre (default 4)

Picture
      --width PIXELS     (default 800)
      --height PIXELS    (default 800)
      --title TEXT
      --theme NAME       ${orList(THEME_NAMES)}

Output
  -o, --output FILE      also --outputpath
  -h, --help
  -v, --version

Examples
  terrella > world.svg
  terrella -c Cameroon -o cameroon.svg
  terrella --fit Japan --theme dark --title "Japan" -o japan.svg
`;
