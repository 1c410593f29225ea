const AXIS_NAMES = {
  longitude:
    /^(lon|lng|long|longitude|longitud|longitudine|laenge|lange|langengrad|laengengrad|lengtegraad|经度|経度|경도|долгота)$/,
  latitude:
    /^(lat|latitude|latitud|latitudine|breite|breitengrad|breedtegraad|纬度|緯度|위도|широта)$/,
};

export type Axis = keyof typeof AXIS_NAMES;

/**
 * Returns the axis that a column's name suggests, and the rest of the name, which both columns of a
 * pair share. For example, `pickup_lat` is the latitude of `pickup`.
 */
export function axisOfName(name: string): { axis: Axis; rest: string } | undefined {
  const words = name
    .replace(/([a-z])([A-Z])|(?<=[a-z])(?=\d)/g, "$1 $2")
    .toLowerCase()
    .replaceAll("ä", "a")
    .split(/[^\p{L}\p{N}]+/u)
    .filter((word) => word && !/^(deg|degrees|dd|decimal|wgs|84|[xyne])$/.test(word));
  for (const axis of ["longitude", "latitude"] as const) {
    const at = words.findIndex((word) => AXIS_NAMES[axis].test(word));
    if (at >= 0) return { axis, rest: words.toSpliced(at, 1).join(" ") };
  }
  return undefined;
}

/**
 * Returns the columns that pair up as longitude and latitude by their names. Pairs with no prefix
 * or suffix come first.
 */
export function positionPairs(names: string[]): [string, string][] {
  const found = names.map((name) => ({ name, ...axisOfName(name) }));
  return found
    .filter(({ axis }) => axis === "longitude")
    .sort((a, b) => Number(a.rest !== "") - Number(b.rest !== ""))
    .flatMap((longitude): [string, string][] => {
      const latitude = found.find(
        ({ axis, rest }) => axis === "latitude" && rest === longitude.rest,
      );
      return latitude ? [[longitude.name, latitude.name]] : [];
    });
}
