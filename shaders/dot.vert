// A small round dot is one point sprite, which takes a third of the vertices of a triangle.

attribute vec4 point;
// The tags are the feature and the radius in CSS pixels.
attribute vec2 tags;
// This holds the dot's centre in its sprite, from the top left, its radius, and half its stroke width.
varying vec4 circle;
varying float spritePx;

void main() {
  vec3 view = toView(point);
  vec2 sizes = vec2(tags.y * pixelRatio, halfStrokeOf(tags.x));
  setColors(tags.x);
  spritePx = ceil(2.0 * (sizes.x + sizes.y) + 1.0);

  // Some GPUs drop a sprite when its centre leaves the canvas, so the centre is clamped.
  vec2 center = toCanvas(toPixel(view), 0.0, 1.0).xy;
  vec2 clamped = clamp(center, -0.9999, 0.9999);
  circle = vec4(spritePx / 2.0 + vec2(1.0, -1.0) * (center - clamped) / panelToCanvas.xy, sizes);
  gl_PointSize = spritePx;
  gl_Position = tags.y > 0.0 && isShown(view, spritePx / 2.0) ? vec4(clamped, 0.0, 1.0) : NOWHERE;
}
