/** The peers' colours. All are opaque, so that nobody pays for blending that Terrella does not. */
export const PALETTE = { ocean: "#cfe3f2", land: "#f2efe6", border: "#6b7280", data: "#d6402b" };
