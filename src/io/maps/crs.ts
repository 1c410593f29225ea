import proj4 from "proj4";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { RADIANS } from "../../geo/sphere/vector.ts";
import { quote } from "../../validate/suggest.ts";
import { PLANAR_ADVICE } from "./check-range.ts";
import { definitionOf, shiftOfDatum } from "./datums.ts";

/** A converter takes the coordinates of one system to longitudes and latitudes on WGS 84. */
export interface Converter {
  name: string;
  /** Returns NaN for a point that cannot be converted. */
  convert(x: number, y: number): LonLat;
  notes: string[];
}

/** These are the parts of proj4's parsed definition that are read or corrected here. */
interface Definition {
  lat1?: number;
  lat_ts?: number;
  projName: string;

  datumCode?: string;
  datum_params?: unknown[];
  nadgrids?: string;

  to_meter?: number;
  from_greenwich?: number;
}

/** proj4 knows these projections of Esri's under other names. */
const ESRI_PROJECTIONS: Record<string, string> = {
  Behrmann: "cea",
  Cassini: "cass",
  Cylindrical_Equal_Area: "cea",
  Double_Stereographic: "sterea",
  Eckert_VI: "eck6",
  Equal_Earth: "eqearth",
  Equidistant_Cylindrical: "eqc",
  Gauss_Kruger: "etmerc",
  Miller_Cylindrical: "mill",
  Plate_Carree: "eqc",
};

/** These geographic systems are in grads, which their PROJ strings do not say. */
const CODES_IN_GRADS = ["4807", "4810", "4811", "4816", "4821"];
const DEGREES_PER_GRAD = 0.9;

/** A datum on an ellipsoid of this radius, or on a sphere, is within about 2 m of WGS 84. */
const MODERN_RADIUS_M = 6378137;

/** `crs` is an EPSG code, a PROJ string, WKT or PROJJSON. */
export function converterFor(crs: string): Converter {
  try {
    return createConverter(crs.trim());
  } catch {
    throw new Error(
      `its coordinates are projected in a way that is not known here: ${quote(nameOf(crs))}. Give the option "crs" a PROJ string, or convert the file to EPSG:4326. ${PLANAR_ADVICE}`,
    );
  }
}

function createConverter(crs: string): Converter {
  const json = crs.startsWith("{") ? JSON.parse(crs) : undefined;
  const code =
    json?.id?.authority === "EPSG"
      ? String(json.id.code)
      : /^(?:.*EPSG(?:[:/][\d.]*)?[:/])?(\d+)$/i.exec(crs)?.[1];
  const known = code && (definitionOf(code) ?? (json ? undefined : `EPSG:${code}`));
  const definition = parse(known ?? json ?? crs);

  const isInGrads = CODES_IN_GRADS.includes(code ?? "") || /UNIT\["(grad|gon)/i.test(crs);
  const isGeographic = definition.projName === "longlat";
  if (isGeographic) definition.to_meter = undefined;
  if (!known && !json) correctWkt(definition, crs);
  const notes = addDatumShift(
    definition,
    /DATUM\["([^"]*)/.exec(crs)?.[1] ?? (json?.base_crs ?? json)?.datum?.name,
    [
      json?.base_crs?.id?.code,
      ...[...crs.matchAll(/(?:AUTHORITY|ID)\["EPSG",\s*"?(4\d{3})\b/g)].map((match) => match[1]),
    ],
  );

  const { forward } = proj4(register(definition), "WGS84");
  const scale = isGeographic && isInGrads ? DEGREES_PER_GRAD : 1;
  const convert = (x: number, y: number): LonLat => {
    try {
      return forward([scale * x, scale * y]) as LonLat;
    } catch {
      return [NaN, NaN];
    }
  };
  return { name: json && code ? `EPSG:${code}` : nameOf(crs), convert, notes };
}

function nameOf(crs: string): string {
  return /^\w+\["([^"]+)|^\{.*?"name": ?"([^"]+)/s.exec(crs)?.slice(1).find(Boolean) ?? crs;
}

/** proj4 parses a definition, and takes a parsed one, only through its registry. */
function register(definition: string | object): string {
  proj4.defs("source", definition as string);
  return "source";
}

function parse(source: string | object): Definition {
  const isName = typeof source === "string" && !/[+[]/.test(source);
  const spelled = typeof source === "string" ? source.replace(/^proj=/, "+proj=") : source;
  return { ...(proj4.defs(isName ? (source as string) : register(spelled)) as Definition) };
}

function correctWkt(definition: Definition, wkt: string): void {
  definition.projName = ESRI_PROJECTIONS[definition.projName] ?? definition.projName;
  if (["cea", "eqc"].includes(definition.projName) && definition.lat_ts === undefined) {
    const isBehrmann = /PROJECTION\["Behrmann"/.test(wkt);
    Object.assign(definition, {
      lat_ts: definition.lat1 ?? (isBehrmann ? 30 * RADIANS : 0),
      lat0: 0,
    });
  }
  // The prime meridian is in degrees even where the other angles are in grads.
  const meridian = /PRIMEM\["[^"]*",\s*([-\d.]+)/.exec(wkt)?.[1];
  if (meridian && !/ANGLEUNIT/.test(wkt)) definition.from_greenwich = Number(meridian) * RADIANS;
}

/** Gives a definition the shift of its datum, or else returns a warning. */
function addDatumShift(
  definition: Definition,
  datum: string | undefined,
  codes: (string | undefined)[],
): string[] {
  if (definition.datum_params ?? definition.nadgrids) return [];
  const shift = shiftOfDatum(datum ?? definition.datumCode ?? "", codes);
  if (shift) {
    definition.datum_params = shift;
    return [];
  }
  const {
    a,
    sphere,
    datum: parsed,
  } = new proj4.Proj(register(definition)) as unknown as {
    a: number;
    sphere?: boolean;
    datum: { datum_params?: number[] };
  };
  return Math.abs(a - MODERN_RADIUS_M) < 3 || sphere || parsed.datum_params
    ? []
    : [
        `The shift from its datum${datum ? `, ${quote(datum)},` : ""} to WGS 84 is not known here, so its positions are likely to be 100 to 800 m out. The option "crs" can give a PROJ string with +towgs84.`,
      ];
}
