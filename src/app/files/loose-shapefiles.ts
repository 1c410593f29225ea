const PART_EXTENSION = /\.(shp|shx|dbf|prj|cpg|sbn|sbx|qix|qmd|shp\.xml)$/i;

/**
 * A shapefile consists of several files. This zips those that were chosen together, so that they
 * are read as one.
 */
export async function zipShapefiles(files: File[]): Promise<File[]> {
  const stemOf = ({ name }: File): string => name.replace(PART_EXTENSION, "");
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
