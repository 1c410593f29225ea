// A gradient is drawn as rings of triangles, so that a pixel costs no more than in a flat fill.

attribute vec4 point; // from the middle of the disc: a part in radii, and a part in device pixels
attribute vec4 tint;
uniform float radius;
uniform vec2 halfFrame;
varying vec4 color;

void main() {
  color = tint;
  gl_Position = vec4((point.xy * radius + point.zw) / halfFrame, 0.0, 1.0);
}
