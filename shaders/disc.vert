// A gradient is drawn as rings of triangles, so that a pixel costs no more than in a flat fill.

attribute vec4 point; // from the middle of the disc: a part in radii, and a part in device pixels
attribute vec4 tint;
uniform mat3 fromDisc; // to device pixels from the middle
uniform vec2 halfViewport;
varying vec4 color;

void main() {
  color = tint;
  gl_Position = vec4(((fromDisc * vec3(point.xy, 1.0)).xy + point.zw) / halfViewport, 0.0, 1.0);
}
