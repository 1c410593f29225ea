// Round joins overlap, so they would darken a thin or a translucent line.
uniform float hasJoins;
varying vec4 color;
varying vec3 lineCoord;
varying vec3 lengths;

void main() {
  float along = lineCoord.x;
  float beyond = max(0.0, max(lengths.x - along, along - lengths.y));
  float coverage = hasJoins > 0.5 && lineCoord.z >= 0.75
    ? clamp(lineCoord.z + 0.5 - length(vec2(beyond, lineCoord.y)), 0.0, 1.0) *
      coverageBetween(along, 0.0, lengths.z)
    : clamp(lineCoord.z + 0.5 - abs(lineCoord.y), 0.0, min(1.0, 2.0 * lineCoord.z)) *
      coverageBetween(along, lengths.x, lengths.y);
  gl_FragColor = color * coverage * dashCoverage(along);
}
