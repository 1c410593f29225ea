uniform vec4 dash;      // where the first dash, its gap, the second dash and its gap end
uniform float hasJoins; // round ones overlap, which would darken a thin or a translucent line
varying vec4 color;
varying vec3 place;
varying vec3 stretch;

// How much of the pixel at `along` lies between two lengths.
float coverOf(float along, float from, float to) {
  return max(0.0, min(along + 0.5, to) - max(along - 0.5, from));
}

void main() {
  float along = place.x;
  float beyond = max(0.0, max(stretch.x - along, along - stretch.y));
  float cover = hasJoins > 0.5 && place.z >= 0.75
    ? clamp(place.z + 0.5 - length(vec2(beyond, place.y)), 0.0, 1.0) * coverOf(along, 0.0, stretch.z)
    : clamp(place.z + 0.5 - abs(place.y), 0.0, min(1.0, 2.0 * place.z)) * coverOf(along, stretch.x, stretch.y);
  float phase = mod(along, dash.w);
  float on = coverOf(phase, 0.0, dash.x) + coverOf(phase, dash.y, dash.z) + coverOf(phase, dash.w, dash.w + dash.x);
  gl_FragColor = color * cover * on;
}
