/** A larger division has a name, an ISO 3166-2 code if the source's units add up to one, and aliases. */
type Division = [name: string, code?: string, ...aliases: string[]];

interface Grouping {
  /** This column of Natural Earth's provinces says which division each is in. */
  column: string;
  /** These rename the column's values. A value that is left out forms no division. */
  divisions: Record<string, Division>;
}

/** Natural Earth divides these countries more finely than people usually do. */
export const LARGER_DIVISIONS: Record<string, Grouping> = {
  GBR: {
    column: "geonunit",
    divisions: {
      England: ["England", "GB-ENG"],
      Scotland: ["Scotland", "GB-SCT"],
      Wales: ["Wales", "GB-WLS", "Cymru"],
      "Northern Ireland": ["Northern Ireland", "GB-NIR"],
    },
  },
  FRA: {
    column: "region_cod",
    divisions: {
      "FR-ARA": ["Auvergne-Rhône-Alpes", "FR-ARA"],
      "FR-BFC": ["Bourgogne-Franche-Comté", "FR-BFC"],
      "FR-BRE": ["Brittany", "FR-BRE", "Bretagne"],
      "FR-COR": ["Corsica", "FR-20R", "Corse", "FR-COR"],
      "FR-CVL": ["Centre-Val de Loire", "FR-CVL"],
      "FR-GES": ["Grand Est", "FR-GES"],
      "FR-HDF": ["Hauts-de-France", "FR-HDF"],
      "FR-IDF": ["Île-de-France", "FR-IDF"],
      "FR-NAQ": ["Nouvelle-Aquitaine", "FR-NAQ"],
      "FR-NOR": ["Normandy", "FR-NOR", "Normandie"],
      "FR-OCC": ["Occitanie", "FR-OCC", "Occitania"],
      "FR-PAC": ["Provence-Alpes-Côte d'Azur", "FR-PAC"],
      "FR-PDL": ["Pays de la Loire", "FR-PDL"],
    },
  },
  ITA: {
    column: "region_cod",
    divisions: {
      "IT-21": ["Piedmont", "IT-21", "Piemonte"],
      "IT-23": ["Aosta Valley", "IT-23", "Valle d'Aosta"],
      "IT-25": ["Lombardy", "IT-25", "Lombardia"],
      "IT-32": ["Trentino-South Tyrol", "IT-32", "Trentino-Alto Adige"],
      "IT-34": ["Veneto", "IT-34"],
      "IT-36": ["Friuli-Venezia Giulia", "IT-36"],
      "IT-42": ["Liguria", "IT-42"],
      "IT-45": ["Emilia-Romagna", "IT-45"],
      "IT-52": ["Tuscany", "IT-52", "Toscana"],
      "IT-55": ["Umbria", "IT-55"],
      "IT-57": ["Marche", "IT-57"],
      "IT-62": ["Lazio", "IT-62"],
      "IT-65": ["Abruzzo", "IT-65"],
      "IT-67": ["Molise", "IT-67"],
      "IT-72": ["Campania", "IT-72"],
      "IT-75": ["Apulia", "IT-75", "Puglia"],
      "IT-77": ["Basilicata", "IT-77"],
      "IT-78": ["Calabria", "IT-78"],
      "IT-82": ["Sicily", "IT-82", "Sicilia"],
      "IT-88": ["Sardinia", "IT-88", "Sardegna"],
    },
  },
  ESP: {
    column: "region",
    divisions: {
      Andalucía: ["Andalusia", "ES-AN", "Andalucía"],
      Aragón: ["Aragon", "ES-AR"],
      Asturias: ["Asturias", "ES-AS", "Principado de Asturias"],
      "Canary Is.": ["Canary Islands", "ES-CN", "Canarias"],
      Cantabria: ["Cantabria", "ES-CB"],
      "Castilla y León": ["Castile and León", "ES-CL", "Castilla y León"],
      "Castilla-La Mancha": ["Castilla-La Mancha", "ES-CM", "Castile-La Mancha"],
      Cataluña: ["Catalonia", "ES-CT", "Cataluña", "Catalunya"],
      Extremadura: ["Extremadura", "ES-EX"],
      "Foral de Navarra": ["Navarre", "ES-NC", "Navarra", "Comunidad Foral de Navarra"],
      Galicia: ["Galicia", "ES-GA"],
      "Islas Baleares": ["Balearic Islands", "ES-IB", "Islas Baleares", "Illes Balears"],
      "La Rioja": ["La Rioja", "ES-RI"],
      Madrid: ["Community of Madrid", "ES-MD", "Madrid", "Comunidad de Madrid"],
      Murcia: ["Region of Murcia", "ES-MC", "Murcia", "Región de Murcia"],
      "País Vasco": ["Basque Country", "ES-PV", "País Vasco", "Euskadi"],
      Valenciana: ["Valencian Community", "ES-VC", "Comunidad Valenciana", "Comunitat Valenciana"],
    },
  },
  BEL: {
    column: "region",
    divisions: {
      Flemish: ["Flanders", "BE-VLG", "Vlaanderen", "Flemish Region"],
      Walloon: ["Wallonia", "BE-WAL", "Wallonie", "Walloon Region"],
    },
  },
};
