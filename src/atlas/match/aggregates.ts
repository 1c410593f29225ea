// Tables of countries have rows for groups of them too. A name is tested here only if it is no country.

const AGGREGATE_NAMES = [
  /^(the )?(world|global|total|all( countries)?|grand total|sum|average|mean|others?|rest of|international|monde|mundo|welt)\b/i,
  /\b(africa|afrique|americas?|amérique|asia|asie|europe|oceania|océanie|caribbean|caraïbes|pacific|middle east|mediterranean|melanesia|polynesia|baltics?|balkans|sahel|maghreb)\b/i,
  /\b(african|european|asian|arab) (region|union|world|states|league)\b/i,
  /\b(countries|economies|regions?|nations|members|small (island )?(developing )?states|income|dividend|development|developed|developing|emerging|situations|classified)\b/i,
  /\b(euro ?(area|zone)|oecd|opec|asean|brics|efta|ida|ibrd|ldcs?|lldcs?|sids|hipc|g-?(7|20)|commonwealth of independent)\b/i,
  /^(australia (and|&) new zealand|australia\/new zealand|organisation for economic)/i,
];

const AGGREGATE_CODES = [
  // Eurostat and Our World in Data
  /^(EU|EA|EEA|EFTA)(\d\d)?(_\w+)?$|^OWID_(WRL|AFR|ASI|EUR|NAM|SAM|OCE|EU27|[HL]IC|[LU]MC)$/,
  // The World Bank
  /^(WLD|AF[EW]|ARB|CEB|CSS|EA[PRS]|EC[AS]|EMU|EUU|FCS|HIC|HPC|IB[DT]|ID[ABX]|INX|LAC|LCN|LDC|LIC|LM[CY]|LTE|MEA|MIC|MNA|NAC|OED|OSS|PRE|PS[ST]|SAS|SS[AFT]|TE[AC]|TLA|TMN|TS[AS]|UMC)$/,
  // The WHO
  /^(AFR|AMR|EMR|EUR|SEAR|WPR|WB_\w+)$/,
  // The UN's M49
  /^0*(1|2|5|9|11|13|14|15|17|18|19|21|29|30|34|35|39|53|54|57|61|62|142|143|145|150|151|154|155|199|202|419|432|722|9\d\d)$/,
];

/** These are places, though their names have an aggregate's words. */
const PLACES =
  /administrative region|autonomous region|(?<!^pacific )islands?\b(?! (developing|small))|south africa|united states|central african|trust territory/i;

export function isAggregate(name: string): boolean {
  return (
    AGGREGATE_CODES.some((pattern) => pattern.test(name)) ||
    (AGGREGATE_NAMES.some((pattern) => pattern.test(name)) && !PLACES.test(name))
  );
}

/** Each of these countries' names means something wider, in a column that also has a name like the second. */
const WIDER_NAMES: [name: RegExp, neighbour: RegExp][] = [
  [
    /^micron[eé]si[ae]$/i,
    /^(m[eé]lan[eé]si[ae]|polyn[eé]si[ae])$|micron[eé]si[ae].*f[eé]d|f[eé]d.*micron[eé]si|micronesia \(country\)/i,
  ],
  [/^chin[ae]$/i, /chin[ae].*(mainland|continentale)|mainland china/i],
  [/^america$/i, /^(united states|usa?$|africa$)/i],
];

/** Tests whether a country's name stands for a group of places among these other names. */
export function isWiderThanCountry(name: string, names: string[]): boolean {
  return WIDER_NAMES.some(
    ([own, neighbour]) => own.test(name) && names.some((other) => neighbour.test(other)),
  );
}
