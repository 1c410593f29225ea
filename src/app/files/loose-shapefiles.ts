const PART = /\.(shp|shx|dbf|prj|cpg|sbn|sbx|qix|qmd|shp\.xml)$/i;

/** A shapefile is several files. Those that were chosen together are zipped, to be read as one. */
export async function zipShapefiles(files: File[]): Promise<File[]> {
  const stemOf = ({ name }: File): string => name.replace(PART, "");
  const shapefiles = files.filter(({ name }) => /\.shp$/i.test(name));
  if (shapefiles.length === 0) return files;

  const { zipSync } = await import("fflate");
  const partsOf = (shp: File): File[] => files.filter((file) => stemOf(file) === stemOf(shp));
  const zipped = shapefiles.map(async (shp) => {
    const parts = partsOf(shp).map(async (part) => [
      part.name,
      new Uint8Array(await part.arrayBuffer()),
    ]);
    return new File(
      [zipSync(Object.fromEntries(await Promise.all(parts)), { level: 0 })],
      shp.name,
    );
  });
  const used = shapefiles.flatMap(partsOf);
  return [...(await Promise.all(zipped)), ...files.filter((file) => !used.includes(file))];
}
