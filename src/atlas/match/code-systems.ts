// A column of codes is read in one system throughout, since BRN is Brunei to ISO and Bahrain to the IOC.

export interface CodeSystem {
  name: string;
  pattern: RegExp;
  /** A column with such a name is in this system, unless another fits more of its codes. */
  header?: RegExp;
  /** These are the codes that differ from ISO 3166-1, each with the ISO code that it stands for. */
  own: Map<string, string>;
}

function pairs(text: string): Map<string, string> {
  return new Map(
    text
      .trim()
      .split(/\s+/)
      .map((pair) => pair.split(":") as [string, string]),
  );
}

const SPORTS = `
  ALG:DZA ANG:AGO ARU:ABW ASA:ASM BAH:BHS BAN:BGD BER:BMU BHU:BTN BOT:BWA BRU:BRN BUL:BGR CAM:KHM
  CAY:CYM CGO:COG CHA:TCD CHI:CHL CRC:CRI CRO:HRV DEN:DNK FIJ:FJI GAM:GMB GER:DEU GRE:GRC GRN:GRD
  GUA:GTM GUI:GIN HAI:HTI HON:HND KSA:SAU KUW:KWT LES:LSO LIB:LBN MAD:MDG MAS:MYS MRI:MUS MTN:MRT
  MYA:MMR NCA:NIC NED:NLD NEP:NPL NIG:NER OMA:OMN PAR:PRY PHI:PHL PLE:PSE POR:PRT PUR:PRI RSA:ZAF
  SAM:WSM SEY:SYC SIN:SGP SKN:KNA SOL:SLB SRI:LKA SUD:SDN SUI:CHE TAN:TZA TGA:TON TOG:TGO TPE:TWN
  TRI:TTO UAE:ARE URU:URY VAN:VUT VIE:VNM VIN:VCT ZAM:ZMB ZIM:ZWE`;

/** These countries have had two codes in sport, one of which is their ISO code. */
const ADOPTED_ISO_CODES = ["LBN", "SGP", "SDN", "TTO", "RUS"];

/** Of two systems that fit a column equally well, the earlier is used. */
export const CODE_SYSTEMS: CodeSystem[] = [
  {
    name: "ISO 3166-1 alpha-3",
    pattern: /^(OWID_)?[A-Z]{3}$/,
    // The World Bank, the IMF and Our World in Data have kept or added these.
    own: pairs(
      "ADO:AND IMY:IMN KSV:XKX ROM:ROU TMP:TLS UVK:XKX WBG:PSE ZAR:COD OWID_KOS:XKX OWID_CYN:CYN OWID_SML:SOL",
    ),
  },
  {
    name: "IOC",
    pattern: /^[A-Z]{3}$/,
    header: /\b(ioc|noc|cio)\b/i,
    own: pairs(`${SPORTS}
      ANT:ATG BAR:BRB BIZ:BLZ BRN:BHR BUR:BFA ESA:SLV GBS:GNB GEQ:GNQ INA:IDN IRI:IRN ISV:VIR IVB:VGB
      LAT:LVA LBA:LBY MAW:MWI MGL:MNG MON:MCO NGR:NGA ROC:RUS SLO:SVN`),
  },
  {
    name: "FIFA",
    pattern: /^[A-Z]{3}$/,
    header: /fifa/i,
    own: pairs(`${SPORTS} CTA:CAF EQG:GNQ TAH:PYF`),
  },
  // Eurostat's EL and UK are among every country's aliases.
  { name: "ISO 3166-1 alpha-2", pattern: /^[A-Z]{2}$/, own: new Map() },
  { name: "UN M49", pattern: /^\d{3}$/, own: pairs("412:XKX 736:SDN 280:DEU") },
];

/** Returns a value as a code, if it looks like one. Spreadsheets drop the leading zeros of numbers. */
export function asCode(value: string): string | undefined {
  if (/^'?\d{1,3}$/.test(value)) return value.replace("'", "").padStart(3, "0");
  return /^([A-Z]{2,3}|[a-z]{2,3}|OWID_[A-Z]{3})$/.test(value) ? value.toUpperCase() : undefined;
}

/** Returns the ISO code that a code stands for in a system, unless the system has no such code. */
export function isoCodeOf(code: string, { pattern, own, header }: CodeSystem): string | undefined {
  if (!pattern.test(code)) return undefined;
  // A sports body has one code for each country, so it never uses the ISO code that it has replaced.
  const isReplaced =
    header && !ADOPTED_ISO_CODES.includes(code) && [...own.values()].includes(code);
  return own.get(code) ?? (isReplaced ? undefined : code);
}

/** These are the FIPS codes of the US states, each with its postal code. */
export const STATE_FIPS = pairs(`
  01:AL 02:AK 04:AZ 05:AR 06:CA 08:CO 09:CT 10:DE 11:DC 12:FL 13:GA 15:HI 16:ID 17:IL 18:IN 19:IA 20:KS
  21:KY 22:LA 23:ME 24:MD 25:MA 26:MI 27:MN 28:MS 29:MO 30:MT 31:NE 32:NV 33:NH 34:NJ 35:NM 36:NY 37:NC
  38:ND 39:OH 40:OK 41:OR 42:PA 44:RI 45:SC 46:SD 47:TN 48:TX 49:UT 50:VT 51:VA 53:WA 54:WV 55:WI 56:WY`);

export const CONTINENT_CODES = new Map([
  ["AF", "Africa"],
  ["AN", "Antarctica"],
  ["AS", "Asia"],
  ["EU", "Europe"],
  ["NA", "North America"],
  ["OC", "Oceania"],
  ["SA", "South America"],
]);
