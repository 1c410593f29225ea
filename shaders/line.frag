// Covers a pixel by its distance from the edge, which gives round joins and ends.

uniform vec2 halfSize;
uniform float leastCover;
varying vec4 color;
varying vec3 place;

void main() {
  float away = length(vec2(max(abs(place.x) - place.z, 0.0), place.y));
  float cover = min(halfSize.y + 0.5 - away, 1.0);
  if (cover < leastCover) discard;
  gl_FragColor = color * cover;
}
