// This shader computes coverage from the distance to the edge, which gives round joins and ends.

uniform float minCoverage;
varying vec4 color;
varying vec4 edgeCoord;

void main() {
  DISCARD_IF_CLIPPED
  float edgeDistance = length(vec2(max(abs(edgeCoord.x) - edgeCoord.z, 0.0), edgeCoord.y));
  float coverage = min(edgeCoord.w + 0.5 - edgeDistance, 1.0);
#ifdef OWN_WIDTHS
  // When each feature has its own width, some lines may be hairlines.
  vec2 extent = vec2(edgeCoord.z + edgeCoord.w * edgeCoord.w, edgeCoord.w);
  vec2 box = clamp(extent + 0.5 - abs(edgeCoord.xy), vec2(0.0), min(2.0 * extent, 1.0));
  if (edgeCoord.w < 0.75) coverage = box.x * box.y;
#endif
  if (coverage < minCoverage) discard;
  gl_FragColor = color * (coverage * DASH_COVERAGE);
}
