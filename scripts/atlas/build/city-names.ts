const pairs = (text: string): [string, string][] =>
  text
    .trim()
    .split(/\s*[;\n]\s*/)
    .map((pair) => pair.split(" > ") as [string, string]);

/**
 * GeoNames mixes English and local names, and dates from about 2020. Each pair is a country's code
 * with the name there, and then the name that an English atlas has today.
 */
export const ENGLISH_NAMES = new Map(
  pairs(`
  AT Sankt Pölten > St. Pölten; BE Antwerpen > Antwerp; BE Gent > Ghent; BE Brugge > Bruges
  BD Chittagong > Chattogram; CA Montréal > Montreal; CA Québec > Quebec City; CH Genève > Geneva
  CH Zürich > Zurich; CH Luzern > Lucerne; CN Changshu City > Changshu; CN Zhu Cheng City > Zhucheng
  DE Köln > Cologne; DE Nürnberg > Nuremberg; DE Frankfurt am Main > Frankfurt; DE Hannover > Hanover
  DK Århus > Aarhus; EG Al Manşūrah > Mansoura; EG Al Fayyūm > Faiyum; EG Al Minyā > Minya; EG Qinā > Qena
  EG Banī Suwayf > Beni Suef; ES Sevilla > Seville; ES Donostia / San Sebastián > San Sebastián
  ES Gasteiz / Vitoria > Vitoria-Gasteiz; FM Palikir - National Government Center > Palikir
  GR Thessaloníki > Thessaloniki; GR Pátra > Patras; GR Irákleion > Heraklion; IN Allahābād > Prayagraj
  IN Cochin > Kochi; IQ Basrah > Basra; IQ As Sulaymānīyah > Sulaymaniyah; IQ Al Ḩillah > Hillah
  IQ Al Fallūjah > Fallujah; IQ Al ‘Amārah > Amarah; IQ Al Kūt > Kut; IQ Ad Dīwānīyah > Diwaniyah
  KZ Nur-Sultan > Astana; LY Mişrātah > Misrata; MA Fès > Fez; MD Chisinau > Chișinău
  MN Ulan Bator > Ulaanbaatar; MV Male > Malé; MX Juárez > Ciudad Juárez; MX León de los Aldama > León
  MM Nay Pyi Taw > Naypyidaw; PA Panamá > Panama City; PS Khān Yūnis > Khan Yunis
  RU Nizhniy Novgorod > Nizhny Novgorod; RU Rostov-na-Donu > Rostov-on-Don; SA Al Hufūf > Hofuf
  SE Göteborg > Gothenburg; SY Ḩamāh > Hama; SY Ar Raqqah > Raqqa; UA Odessa > Odesa
  UA Zaporizhia > Zaporizhzhia; US New York City > New York; VU Port-Vila > Port Vila
  YE Al Ḩudaydah > Hodeidah; YE Ta‘izz > Taiz; ZA Port Elizabeth > Gqeberha
`),
);

/** GeoNames gives these villages and districts the population of a large city. */
export const MISCOUNTED = [
  "CN Dadonghai",
  "CN Guankou",
  "CN Tongshan",
  "GN Camayenne",
  "IN Nowrangapur",
  "IN Teni",
  "PH Budta",
  "PH Malingao",
  "JP Yono",
  "SA Sulţānah",
];

/** These seats of government are marked as capitals, though GeoNames does not call them so. */
export const SEATS_OF_GOVERNMENT = ["BO La Paz", "MS Brades"];

/** These cities stand for all larger ones within so many kilometres. */
export const CENTRES = new Map([
  ["US San Francisco", 80],

  ["IT Venice", 40],
  ["GB Manchester", 30],
]);
