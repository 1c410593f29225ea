// In a coarse frame a thin curve is drawn with WebGL's own lines. They are one device pixel wide and
// are not smoothed, so the curve's width goes into its opacity.

attribute vec4 point;
// The tags are those of `curve.vert`.
attribute vec4 tags;
varying vec4 color;
varying vec2 exposure;

void main() {
  vec4 here = projectRaised(point, tags.x);
  // Such a line covers nine tenths of the pixels that a smooth one does.
  color = colorOf(tags.z);
  color *= min(2.2 * halfStrokeOf(tags.z), 1.0 / max(color.a, 0.01));
  exposure = exposureOf(here);
  // A line with both ends beyond the far plane costs no pixels.
  gl_Position = toCanvas(here.xy, isOutOfSight(exposure, here.z) ? 1.001 * here.z : -0.02, here.z);
}
