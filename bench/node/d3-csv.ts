import { readFileSync } from "node:fs";
import { autoType, csvParse } from "d3-dsv";

console.log(csvParse(readFileSync(process.argv[2], "utf8"), autoType).length);
