// The counterpart of the `terrella` command. Arguments: ATLAS_FILE LON,LAT
import { d3SVG, readCountries } from "./d3-svg.ts";

const [atlasPath, center] = process.argv.slice(2);
const [longitude, latitude] = center.split(",").map(Number);
process.stdout.write(d3SVG(readCountries(atlasPath), [longitude, latitude]));
