// A small round dot is one point sprite: a third of the vertices that a triangle would take.

attribute vec4 point;
attribute vec2 tags; // the feature, and the radius in CSS pixels
uniform sampler2D strokePalette;
uniform vec2 strokePaletteSize;
uniform float halfStroke;
uniform float pixelRatio;
varying vec4 color;
varying vec4 strokeColor;
varying vec3 circle; // its centre in the window, and its radius

void main() {
  vec3 view = toView(point);
  vec2 pixel = toPixels * view.xy / divisorOf(view);
  circle = vec3(pixel + halfFrame, tags.y * pixelRatio);
  color = colorOf(tags.x);
  strokeColor = colorIn(strokePalette, strokePaletteSize, tags.x);

  float reach = circle.z + halfStroke + 0.5;
  bool shows = view.z <= horizonDrop && all(lessThan(abs(pixel), halfFrame + reach));
  gl_PointSize = 2.0 * reach;
  // Some GPUs drop a sprite as soon as its centre leaves the frame, so it waits at the edge.
  gl_Position = shows ? vec4(clamp(pixel / halfFrame, -0.9999, 0.9999), 0.0, 1.0) : NOWHERE;
}
