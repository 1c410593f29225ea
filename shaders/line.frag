// Covers a pixel by its distance from the edge, which gives round joins and ends.

uniform float minCoverage;
varying vec4 color;
varying vec4 place;

void main() {
  float away = length(vec2(max(abs(place.x) - place.z, 0.0), place.y));
  float cover = min(place.w + 0.5 - away, 1.0);
#ifdef OWN_WIDTHS
  // Some of these may be hairlines.
  vec2 extent = vec2(place.z + place.w * place.w, place.w);
  vec2 box = clamp(extent + 0.5 - abs(place.xy), vec2(0.0), min(2.0 * extent, 1.0));
  if (place.w < 0.75) cover = box.x * box.y;
#endif
  if (cover < minCoverage) discard;
  gl_FragColor = color * cover;
}
