// Covers a pixel as far as a thin box along the edge does. Round ends would overlap at every
// point, and darken a line whose edges are hardly longer than a pixel.

uniform vec2 halfSize; // beyond the ends and to the sides
varying vec4 color;
varying vec4 place;

void main() {
  vec2 extent = vec2(place.z, 0.0) + halfSize;
  vec2 cover = clamp(extent + 0.5 - abs(place.xy), vec2(0.0), min(2.0 * extent, 1.0));
  gl_FragColor = color * (cover.x * cover.y);
}
