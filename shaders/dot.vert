// A small round dot is one point sprite: a third of the vertices that a triangle would take.

attribute vec4 point;
attribute vec2 tags; // the feature, and the radius in CSS pixels
varying vec4 circle; // its centre in the window, its radius, and half its stroke

void main() {
  vec3 view = toView(point);
  vec2 pixel = toPixel(view);
  circle = vec4(pixel + halfViewport, tags.y * pixelRatio, halfStrokeOf(tags.x));
  setColors(tags.x);

  float reach = circle.z + circle.w + 0.5;
  bool shows = view.z <= horizonDrop && tags.y > 0.0 && all(lessThan(abs(pixel), halfViewport + reach));
  gl_PointSize = 2.0 * reach;
  // Some GPUs drop a sprite as soon as its centre leaves the frame, so it waits at the edge.
  gl_Position = shows ? vec4(clamp(pixel / halfViewport, -0.9999, 0.9999), 0.0, 1.0) : NOWHERE;
}
