import type { Shapes } from "../geo/topology/shapes.ts";
import type { Table } from "./table.ts";

/** What a file holds, as plain data that passes cheaply out of a worker. */
export interface Contents {
  format: string;
  /** What was found out or chosen on the way, such as the encoding. For `terrella inspect`. */
  reading: Record<string, string | number>;
  /** What the `object` option can choose from. */
  objects?: string[];
  /** One row for each feature, if there are shapes. */
  table: Table;
  shapes?: Shapes;
  /** Why there are no shapes, if the table looks as if it has positions. */
  positionDoubt?: string;
  /** The number of features of each GeoJSON type. */
  geometryCounts?: Record<string, number>;
  /** What the coordinates are in, if not in longitude and latitude. */
  crs?: string;
  /** Whatever was left out or is in doubt. Each is one sentence, for the user. */
  notes: string[];
}

export interface Dataset extends Contents {
  /** Names it in messages. */
  name: string;
  /** The objects that a program gave, by row. */
  records?: readonly unknown[];
}
