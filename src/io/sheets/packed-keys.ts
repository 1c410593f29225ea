import { counted, FileError } from "../problems.ts";
import { isBlank } from "./cells.ts";
import type { Rows } from "./grid.ts";

/** Eurostat packs the keys of a row into its first cell, under a name such as `freq,unit,geo\TIME_PERIOD`. */
const PACKED_NAME = /^(\w+(?:,\w+)*)\\\w+$/;

/** Returns the rows with any packed keys in columns of their own. */
export function withUnpackedKeys(rows: Rows): Rows {
  let names: string | undefined;
  rows(([first], index) => {
    if (index === 0) names = PACKED_NAME.exec(String(first).trim())?.[1];
  }, 1);
  const keyCount = names?.split(",").length;
  if (keyCount === undefined) return rows;
  return (visit, limit) =>
    rows(([first = "", ...others], index) => {
      const keys = String(index === 0 ? names : first).split(",");
      if (others.every(isBlank) && keys.length !== keyCount) return visit([first], index);
      if (keys.length !== keyCount)
        throw new FileError(
          `row ${index + 1}`,
          `its first cell has ${counted(keys.length, "key")}, but the header names ${keyCount}.`,
        );
      visit([...keys, ...others], index);
    }, limit);
}
