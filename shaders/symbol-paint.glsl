// A symbol's stroke over its fill.

varying vec4 color;
varying vec4 strokeColor;

// `outside` is the distance from the outline. `solid` is 1, or less for a speck or an open figure.
vec4 paintAt(float outside, float halfStroke, float solid) {
  vec4 stroke = strokeColor * clamp(halfStroke + 0.5 - abs(outside), 0.0, min(1.0, 2.0 * halfStroke));
  return stroke + color * clamp(0.5 - outside, 0.0, 1.0) * solid * (1.0 - stroke.a);
}
