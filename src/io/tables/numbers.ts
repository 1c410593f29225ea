export type Decimal = "." | ",";

const SPACES = " \u00a0\u202f\u2009'’";

/**
 * Builds the pattern for a number. It rejects a leading zero, because `004` is a code, and more
 * digits than a double can hold.
 */
function numberPattern(decimal: Decimal): RegExp {
  const marks = `[${decimal === "." ? "," : "."}${SPACES}]`;
  const grouped = `[1-9]\\d{0,2}(?:${marks}\\d{3})+|[1-9]\\d?(?:${marks}\\d\\d)+${marks}\\d{3}`;
  return new RegExp(
    `^[-+]?(?:(?:0|[1-9]\\d{0,15}|${grouped})(?:[${decimal}]\\d+)?|[${decimal}]\\d+)(?:[eE][-+]?\\d+)?$`,
  );
}

const PATTERNS = { ".": numberPattern("."), ",": numberPattern(",") };
const INTEGER = /^-?(?:0|[1-9]\d{0,14})$/;
const PLAIN_DECIMAL = /^-?(?:0|[1-9]\d{0,14})\.\d+$/;

/** Parses a number as people write it, or returns NaN. Currency and percent signs are dropped. */
export function parseNumber(text: string, decimal: Decimal, thousands?: string): number {
  if (INTEGER.test(text) || (decimal === "." && PLAIN_DECIMAL.test(text))) return Number(text);
  if (text.length > 40 || !/[\d０-９]/.test(text)) return NaN;
  let bare = text
    .replace(/[＋-９]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s?[%\p{Sc}]\s?/u, "")
    .replace(/^[−–]/, "-")
    .replace(/^\((.*)\)$|^(.*\d)-$/, "-$1$2");
  if (thousands) bare = bare.replaceAll(thousands, "");
  if (!PATTERNS[decimal].test(bare)) return NaN;
  const digits = bare.replace(decimal === "." ? /[^\d.eE+-]/g : /[^\d,eE+-]/g, "");
  return thousands !== undefined && digits !== bare ? NaN : Number(digits.replace(",", "."));
}

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const DEGREES = new RegExp(
  String.raw`^([NSEW])?\s*([-+−–])?\s*${PART}(?:(?:\s*[°º˚d:]\s*|\s+)(?:${PART}(?:(?:\s*['′’m:]\s*|\s+)(?:${PART}\s*(?:["″”]|''|′′)?)?)?)?)?\s*([NSEW])?$`,
  "i",
);

/**
 * Parses an angle such as `39°54′ N`, `W 3 12.5` or `−33,9`, or returns NaN. `hemispheres` holds
 * the two letters that are allowed.
 */
export function parseDegrees(text: string, hemispheres: "NS" | "EW"): number {
  if (PLAIN_DECIMAL.test(text)) return Number(text);
  const match = text.length < 60 && DEGREES.exec(text);
  if (!match) return parseNumber(text, text.includes(",") ? "," : ".", "");
  const [, before, sign, ...parts] = match;
  const [degrees, minutes, seconds] = parts
    .slice(0, 3)
    .map((part = "0") => Number(part.replace(",", ".")));
  const letter = (before ?? parts[3] ?? hemispheres[0]).toUpperCase();
  if (minutes >= 60 || seconds > 60 || !hemispheres.includes(letter)) return NaN;
  const isNegative = letter === hemispheres[1] || (sign !== undefined && sign !== "+");
  return (isNegative ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}
