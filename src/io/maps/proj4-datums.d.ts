declare module "proj4/lib/constants/Datum.js" {
  const datums: Record<string, { towgs84?: string } | undefined>;
  export default datums;
}
