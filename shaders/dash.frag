// This holds where the first dash, its gap, the second dash and its gap end.
uniform vec4 dash;
// Round joins overlap, so they would darken a thin or a translucent line.
uniform float hasJoins;
varying vec4 color;
varying vec3 lineCoord;
varying vec3 lengths;

// Returns how much of the pixel at `along` lies between two distances along the line.
float coverageBetween(float along, float from, float to) {
  return max(0.0, min(along + 0.5, to) - max(along - 0.5, from));
}

void main() {
  float along = lineCoord.x;
  float beyond = max(0.0, max(lengths.x - along, along - lengths.y));
  float coverage = hasJoins > 0.5 && lineCoord.z >= 0.75
    ? clamp(lineCoord.z + 0.5 - length(vec2(beyond, lineCoord.y)), 0.0, 1.0) *
      coverageBetween(along, 0.0, lengths.z)
    : clamp(lineCoord.z + 0.5 - abs(lineCoord.y), 0.0, min(1.0, 2.0 * lineCoord.z)) *
      coverageBetween(along, lengths.x, lengths.y);
  float phase = mod(along, dash.w);
  float dashCoverage = coverageBetween(phase, 0.0, dash.x) +
    coverageBetween(phase, dash.y, dash.z) + coverageBetween(phase, dash.w, dash.w + dash.x);
  gl_FragColor = color * coverage * dashCoverage;
}
