// These are the types of what a program could pass to version 0.1.0, written out in full.

export type Pair = [number, number];
type Sql = string | { toString(): string };
type Row = Record<string, unknown>;

type File = string | URL | Blob | Uint8Array | ArrayBuffer;
type InlineData = readonly unknown[] | { type: string } | Record<string, ArrayLike<unknown>>;

interface SourceEntry {
  file?: File;
  values?: InlineData;
  name?: string;
  sql?: Sql;
  select?: string | string[];
  where?: Sql;
  object?: string;
  encoding?: string;
  separator?: string;
  widths?: number[];
  decimal?: "." | ",";
  thousands?: string;
  dayFirst?: boolean;
  skip?: number;
  header?: boolean;
  keepEmpty?: boolean;
  missing?: (string | number)[];
  longitude?: string;
  latitude?: string;
  country?: string;
  crs?: string;
  convention?: "auto" | "d3" | "rfc7946";
  bounds?: [number, number, number, number];
}

export type Source = File | InlineData | SourceEntry;

export type ProjectionName =
  | "perspective"
  | "orthographic"
  | "stereographic"
  | "gnomonic"
  | "azimuthal-equal-area"
  | "azimuthal-equidistant"
  | "equirectangular"
  | "mercator"
  | "transverse-mercator"
  | "equal-earth"
  | "conic-conformal"
  | "conic-equal-area"
  | "conic-equidistant"
  | "albers"
  | "albers-usa"
  | "identity"
  | "reflect-y";

export interface D3Projection {
  stream(sink: never): unknown;
  invert?(point: Pair): Pair | null;
}

export type Ellipsoid = "GRS80" | "WGS84" | { a: number; f: number };

export interface View {
  center: Pair;
  zoom: number;
  roll: number;
  projection: ProjectionName | D3Projection;
  distance: number;
  clip?: number;
  parallels?: Pair;
  ellipsoid?: Ellipsoid;
  precision?: number;
}

export interface ViewOptions extends Partial<View> {
  country?: string;
  fit?: string | string[] | { type: string };
  inset?: number;
}

type Argument = string | number | { sql: Sql };

type Channel =
  | string
  | readonly unknown[]
  | Uint8Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array
  | ((datum: Row, index: number) => unknown)
  | Record<string, null | Argument | Argument[]>
  | { sql: Sql };
type NumberChannel = number | Channel;
type TextChannel = Channel | { value: string };

type Cell = string | number | boolean | Date;
type Comparison = { [Key in "gt" | "gte" | "lt" | "lte" | "not"]?: string | number | Date } & {
  contains?: string;
};

interface Rows {
  data: Source;
  filter?: Channel | Record<string, null | Cell | Cell[] | Comparison>;
}

interface Positions extends Rows {
  x?: NumberChannel;
  y?: NumberChannel;
}

interface PlainStroke {
  stroke?: string;
  strokeWidth?: number;
  strokeOpacity?: number;
  opacity?: number;
}

interface PlainFill {
  fill?: string;
  fillOpacity?: number;
}

interface Stroke {
  stroke?: Channel;
  strokeWidth?: NumberChannel;
  strokeOpacity?: NumberChannel;
  opacity?: NumberChannel;
  title?: TextChannel;
}

interface Fill {
  fill?: Channel;
  fillOpacity?: NumberChannel;
}

interface Dashes {
  strokeDasharray?: string | number | number[];
}

interface Geo extends Stroke, Fill, Dashes {
  r?: NumberChannel;
}

interface Dot extends Stroke, Fill {
  r?: NumberChannel;
  symbol?: Channel;
  rotate?: NumberChannel;
  sort?: null;
}

interface Text extends Fill {
  text?: TextChannel;
  title?: TextChannel;
  fontSize?: NumberChannel;
  fontWeight?: "bold" | "normal";
  textAnchor?: "start" | "middle" | "end";
  lineAnchor?: "top" | "middle" | "bottom";
  lineWidth?: number;
  dx?: number;
  dy?: number;
  opacity?: NumberChannel;
  stroke?: string;
}

interface Countries extends Partial<Rows>, Stroke, Fill, Dashes {
  reduce?: "count" | "sum" | "mean" | "median" | "min" | "max";
  highlight?: string | string[];
}

interface Arc extends Rows, Stroke, Dashes {
  x1?: NumberChannel;
  y1?: NumberChannel;
  x2?: NumberChannel;
  y2?: NumberChannel;
  from?: Channel;
  to?: Channel;
  places?: Source;
  height?: number;
  arrow?: boolean;
}

type Pointer = Positions & Stroke & { length?: NumberChannel; rotate?: NumberChannel };
type Summary = Positions & Stroke & Fill & Dashes;
type Thresholds = { thresholds?: number | number[] };

type BuiltInMark =
  | ({ mark: "sphere" } & PlainStroke & PlainFill)
  | ({ mark: "graticule"; step?: number } & PlainStroke & Dashes)
  | ({ mark: "countries" } & Countries)
  | { mark: "labels"; fontSize?: number; fill?: string; stroke?: string }
  | ({ mark: "tissot"; step?: number; r?: number } & PlainStroke & PlainFill)
  | ({ mark: "geo" } & Rows & Geo)
  | ({ mark: "dot" } & Positions & Dot)
  | ({ mark: "line"; z?: Channel } & Positions & Stroke & Dashes)
  | ({ mark: "arc" } & Arc)
  | ({ mark: "spike" } & Pointer & Fill)
  | ({ mark: "vector" } & Pointer)
  | ({ mark: "hexbin"; resolution?: number } & Summary)
  | ({ mark: "density"; bandwidth?: number; weight?: NumberChannel } & Summary & Thresholds)
  | ({ mark: "contour"; value?: Channel } & Summary & Thresholds)
  | ({ mark: "raster"; value?: Channel } & Summary)
  | ({ mark: "voronoi" } & Summary)
  | ({ mark: "delaunay" } & Summary)
  | ({ mark: "hull"; z?: Channel } & Summary)
  | ({ mark: "text" } & Positions & Text);

export type CustomLayer =
  | ({ kind: "fills"; polygons: Pair[][][] } & Geo)
  | ({ kind: "lines"; lines: Pair[][] } & Geo)
  | ({ kind: "symbols"; points: Pair[] } & Dot)
  | ({ kind: "text"; points: Pair[] } & Text);

export type CustomMark = (context: {
  rows(source: Source): Promise<Row[]>;
}) => CustomLayer[] | Promise<CustomLayer[]>;

export type Mark = BuiltInMark | CustomMark;

interface Scale {
  type?:
    | "categorical"
    | "diverging"
    | "identity"
    | "linear"
    | "log"
    | "ordinal"
    | "pow"
    | "quantile"
    | "quantize"
    | "sqrt"
    | "symlog"
    | "threshold"
    | "time";
  domain?: Cell[];
  range?: Cell[];
  scheme?: string;
  reverse?: boolean;
  clamp?: boolean;
  nice?: boolean;
  zero?: boolean;
  pivot?: number;
  exponent?: number;
  constant?: number;
  n?: number;
  unknown?: string;
  legend?: boolean;
  label?: string;
  tickFormat?: string;
}

type Value = null | string | number | boolean;

export type Params = Record<string, Value | Value[]>;

interface Input {
  input: "menu" | "search" | "slider";
  param: string;
  label?: string;
  min?: number;
  max?: number;
  step?: number;
  options?: Value[];
  data?: string;
  column?: string;
  all?: boolean;
}

export interface ExportOptions {
  width?: number;
  height?: number;
  background?: string;
}

export interface Scene extends ExportOptions {
  version?: 1;
  $schema?: string;
  title?: string;
  caption?: string;
  theme?: "light" | "dark" | "political" | "print";
  view?: ViewOptions;
  map?: Source;
  data?: Record<string, Source>;
  marks?: Mark[];
  params?: Params;
  inputs?: Input[];
  facet?: {
    by?: string;
    values?: (string | number | boolean)[];
    views?: (ViewOptions & { label?: string })[];
    columns?: number;
  };
  color?: Scale;
  r?: Scale;
  length?: Scale;
  opacity?: Scale;
  symbol?: Scale;
}

export interface Connector {
  query: (request: { type: "arrow"; sql: string }) => Promise<unknown>;
}

export interface LoadOptions {
  onWarning?: (message: string) => void;
  onProgress?: (progress: { name: string; fraction: number }) => void;
  connector?: Connector;
}

export interface GlobeOptions extends LoadOptions {
  scrollPast?: boolean;
  autoRotate?: boolean | number;
  signal?: AbortSignal;
}

export interface Picked {
  mark: string;
  name: string;
  position: Pair | null;
  code?: string;
  value?: Cell;
  title?: string;
  datum?: unknown;
}
