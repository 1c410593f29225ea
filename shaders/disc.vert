// A gradient is drawn as rings of triangles, so that a pixel costs no more than in a flat fill.

// A vertex is at xy, in radii of the disc or in a map's plane, and then moved by zw device pixels.
attribute vec4 point;
attribute vec4 tint;
// This matrix converts xy to device pixels from the middle.
uniform mat3 fromDisc;
uniform float discOpacity;
varying vec4 color;

void main() {
  color = vec4(tint.rgb, tint.a * discOpacity);
  vec2 offset = (fromDisc * vec3(point.zw, 0.0)).xy / length(fromDisc[0].xy);
  gl_Position = toCanvas((fromDisc * vec3(point.xy, 1.0)).xy + offset, 0.0, 1.0);
}
