// A small round dot is one point sprite, which takes a third of the vertices of a triangle.

attribute vec4 point;
// This is the lower left corner of the panel in the window.
uniform vec2 viewportOrigin;
// The tags are the feature and the radius in CSS pixels.
attribute vec2 tags;
// This holds the dot's centre in the window, its radius, and half its stroke width.
varying vec4 circle;

void main() {
  vec3 view = toView(point);
  vec2 pixel = toPixel(view);
  circle = vec4(pixel + halfViewport + viewportOrigin, tags.y * pixelRatio, halfStrokeOf(tags.x));
  setColors(tags.x);

  float halfExtentPx = circle.z + circle.w + 0.5;
  bool isVisible =
    view.z <= horizonDrop && tags.y > 0.0 && all(lessThan(abs(pixel), halfViewport + halfExtentPx));
  gl_PointSize = 2.0 * halfExtentPx;
  // Some GPUs drop a sprite when its centre leaves the viewport, so the centre is clamped.
  gl_Position = isVisible ? vec4(clamp(pixel / halfViewport, -0.9999, 0.9999), 0.0, 1.0) : NOWHERE;
}
