// The vertex shaders of dots and of other symbols share this code.

uniform sampler2D strokePalette;
uniform vec2 strokePaletteSize;
// This is 1 in a facet, or else 0.
uniform float isCell;
varying vec4 color;
varying vec4 strokeColor;

void setColors(float feature) {
  color = colorOf(feature);
  strokeColor = colorIn(strokePalette, strokePaletteSize, feature);
}

vec2 toPixel(vec3 view) {
  return toPixels * view.xy / divisorOf(view);
}

// A symbol shows whole if its point is on the map, and it reaches into the panel. In a facet its
// point must be inside.
bool isShown(vec3 view, float halfExtentPx) {
  vec2 pixel = toPixel(view);
#ifdef CLIPPED
  if (isClipped(planeAt(pixel))) return false;
#endif
  vec2 limit = halfViewport + (1.0 - isCell) * halfExtentPx;
  return view.z <= horizonDrop && all(lessThan(abs(pixel), limit));
}
