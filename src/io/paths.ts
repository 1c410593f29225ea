/**
 * Returns a function that resolves paths relative to `location`. A scene from the web cannot name a
 * file on this machine.
 */
export function besideOf(location: string): (path: string) => string {
  const page = globalThis.document?.baseURI;
  const base = page ? new URL(location, page).href : location;
  return (path) => {
    if (/^(https?|data):/i.test(path)) return path;
    if (/^https?:/i.test(base) && /^[a-z]+:/i.test(path))
      throw new Error(`a scene from the web cannot read ${path}.`);
    if (/^(https?|file):/i.test(base)) return new URL(path, base).href;
    const folder = base.replace(/[^/\\]*$/, "") || (path === "-" ? "./" : "");
    return /^([/\\]|[a-z]+:)/i.test(path) ? path : folder + path;
  };
}

/** Tells an image's file from the name of a column. */
export function isImageFile(given: unknown): boolean {
  return (
    typeof given !== "string" ||
    /^(data|blob|https?|file):|\.(svg|png|jpe?g|gif|webp)$/i.test(given)
  );
}

/** Returns the path or URL of a shapefile's other file, or nothing if the source names no `.shp`. */
export function sidecarOf(source: unknown, extension: string): string | undefined {
  const name = String(typeof source === "string" || source instanceof URL ? source : "");
  // In a browser every name is a URL, which may have a query. A path may have those characters in it.
  const isUrl = /^(https?|file):/i.test(name) || !!globalThis.document;
  const [, stem, shp, rest = ""] =
    (isUrl ? /^([^?#]*\.)(shp)([?#].*)?$/i : /^(.*\.)(shp)$/i).exec(name) ?? [];
  return stem && stem + (shp === "SHP" ? extension.toUpperCase() : extension) + rest;
}
