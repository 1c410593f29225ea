// This shader computes how much of a pixel is covered by a thin box along the edge. Round ends
// would overlap at every point, and darken a line whose edges are hardly longer than a pixel.

// The line extends this far beyond the edge's ends and to its sides.
uniform vec2 halfSize;
varying vec4 color;
varying vec4 edgeCoord;

void main() {
  DISCARD_IF_CLIPPED
  vec2 extent = vec2(edgeCoord.z, 0.0) + halfSize;
  vec2 coverage = clamp(extent + 0.5 - abs(edgeCoord.xy), vec2(0.0), min(2.0 * extent, 1.0));
  gl_FragColor = color * (coverage.x * coverage.y * DASH_COVERAGE);
}
