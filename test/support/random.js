/** Returns `between(min, max)`, which gives the same numbers for the same seed. */
export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return (min = 0, max = 1) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return min + (((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32) * (max - min);
  };
}

export function randomPosition(between) {
  return [between(-180, 180), (Math.asin(between(-1, 1)) * 180) / Math.PI];
}

export function randomView(between, maxZoom = 6) {
  return {
    center: randomPosition(between),
    zoom: 0.8 * (maxZoom / 0.8) ** between(),
    roll: between() < 0.5 ? 0 : between(-180, 180),
    projection: between() < 0.3 ? "orthographic" : "perspective",
    distance: 1.2 * 8 ** between(),
  };
}

export function randomViews(seed, count, maxZoom) {
  const between = seeded(seed);
  return Array.from({ length: count }, () => randomView(between, maxZoom));
}

/** Where globes tend to break. */
export const HARD_VIEWS = {
  "the north pole": { center: [0, 90] },
  "the south pole": { center: [0, -90], projection: "orthographic" },
  "the south pole, close": { center: [77, -89.9], zoom: 40 },
  "the antimeridian": { center: [180, 0] },
  "Chukotka across the antimeridian": { center: [-180, 67], zoom: 14 },
  "Fiji across the antimeridian": { center: [180, -16.7], zoom: 200 },
  "a close camera": { center: [15, 45], distance: 1.2 },
  "the closest camera": { center: [10, 57], distance: 1.01 },
  "a camera inside one country": { center: [100, 62], distance: 1.01 },
  "a frame inside one country": { center: [-52, -10], zoom: 60 },
  "a fjord at zoom 512": { center: [5.3, 60.4], zoom: 512, roll: 30 },
  "the Vatican at zoom 4096": { center: [12.453, 41.903], zoom: 4096 },
  "the limb across the frame": { center: [60, 20], zoom: 1.3 },
};
