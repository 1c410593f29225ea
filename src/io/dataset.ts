import type { Shapes } from "../geo/topology/shapes.ts";
import type { Table } from "./table.ts";

/**
 * This records what was detected or chosen during a read, such as the encoding.
 * `terrella inspect` prints it.
 */
export type ReadInfo = Record<string, string | number>;

/** The contents of a file are plain data, which is cheap to transfer from a worker. */
export interface Contents {
  format: string;
  reading: ReadInfo;
  /** The `object` option can choose from these names. */
  objects?: string[];
  /** If there are shapes, the table has one row for each feature. */
  table: Table;
  shapes?: Shapes;
  /** This explains why there are no shapes, if the table seems to have positions. */
  positionWarning?: string;
  /** This counts the features of each GeoJSON type. */
  geometryCounts?: Record<string, number>;
  /** This names the coordinate reference system, unless it is longitude and latitude. */
  crs?: string;
  /** The option `filter` has picked rows by these columns. */
  filteredBy?: string[];
  /** Each note is one sentence that tells the user what was left out or is uncertain. */
  notes: string[];
}

export interface Dataset extends Contents {
  /** Messages call the dataset by this name. */
  name: string;
  /** These are the objects that a program passed in, one for each row. */
  records?: readonly unknown[];
}

export const NO_ROWS_NOTE = "It has no rows.";
