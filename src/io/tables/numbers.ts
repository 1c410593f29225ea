export type Decimal = "." | ",";

const SPACES = " \u00a0\u202f\u2009'’";

/** No leading zero, since `004` is a code, and no more digits than a number can keep. */
function numberPattern(decimal: Decimal): RegExp {
  const marks = `[${decimal === "." ? "," : "."}${SPACES}]`;
  const grouped = `[1-9]\\d{0,2}(?:${marks}\\d{3})+|[1-9]\\d?(?:${marks}\\d\\d)+${marks}\\d{3}`;
  return new RegExp(
    `^[-+]?(?:(?:0|[1-9]\\d{0,15}|${grouped})(?:[${decimal}]\\d+)?|[${decimal}]\\d+)(?:[eE][-+]?\\d+)?$`,
  );
}

const PATTERNS = { ".": numberPattern("."), ",": numberPattern(",") };
const WHOLE = /^-?(?:0|[1-9]\d{0,14})$/;
const PLAIN = /^-?(?:0|[1-9]\d{0,14})\.\d+$/;

/** A number as people write it, or NaN. Currency and percent signs are dropped. */
export function parseNumber(text: string, decimal: Decimal, thousands?: string): number {
  if (WHOLE.test(text) || (decimal === "." && PLAIN.test(text))) return Number(text);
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

/** An angle such as `39°54′ N`, `W 3 12.5` or `−33,9`, or NaN. `letters` are its two hemispheres. */
export function parseDegrees(text: string, letters: "NS" | "EW"): number {
  if (PLAIN.test(text)) return Number(text);
  const match = text.length < 60 && DEGREES.exec(text);
  if (!match) return parseNumber(text, text.includes(",") ? "," : ".", "");
  const [, before, sign, ...parts] = match;
  const [degrees, minutes, seconds] = parts
    .slice(0, 3)
    .map((part = "0") => Number(part.replace(",", ".")));
  const letter = (before ?? parts[3] ?? letters[0]).toUpperCase();
  if (minutes >= 60 || seconds > 60 || !letters.includes(letter)) return NaN;
  const isNegative = letter === letters[1] || (sign !== undefined && sign !== "+");
  return (isNegative ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}
