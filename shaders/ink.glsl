// A symbol's stroke over its fill.

uniform float halfStroke;
varying vec4 color;
varying vec4 strokeColor;

// `outside` is the distance from the outline, and `size` about half the symbol's width.
vec4 inkAt(float outside, float size) {
  vec4 stroke = strokeColor * clamp(halfStroke + 0.5 - abs(outside), 0.0, min(1.0, 2.0 * halfStroke));
  float cover = clamp(0.5 - outside, 0.0, 1.0) * min(1.0, 2.0 * size);
  return stroke + color * cover * (1.0 - stroke.a);
}
