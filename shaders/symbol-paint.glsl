// This code composites a symbol's stroke over its fill.

varying vec4 color;
varying vec4 strokeColor;

// `signedDistance` is positive outside the outline. `fillOpacity` is 1, or less for a tiny symbol
// or an open shape.
vec4 paintAt(float signedDistance, float halfStroke, float fillOpacity) {
  vec4 stroke =
    strokeColor * clamp(halfStroke + 0.5 - abs(signedDistance), 0.0, min(1.0, 2.0 * halfStroke));
  return stroke + color * clamp(0.5 - signedDistance, 0.0, 1.0) * fillOpacity * (1.0 - stroke.a);
}
