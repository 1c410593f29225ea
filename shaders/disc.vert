// A gradient is drawn as rings of triangles, so that a pixel costs no more than in a flat fill.

// The offset from the disc's centre is the sum of xy, in radii, and zw, in device pixels.
attribute vec4 point;
attribute vec4 tint;
// This matrix converts radii of the disc to device pixels from the middle.
uniform mat3 fromDisc;
uniform vec2 halfViewport;
varying vec4 color;

void main() {
  color = tint;
  gl_Position = vec4(((fromDisc * vec3(point.xy, 1.0)).xy + point.zw) / halfViewport, 0.0, 1.0);
}
