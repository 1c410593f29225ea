// The vertex shaders of dots and of other symbols share this code.

uniform sampler2D strokePalette;
uniform vec2 strokePaletteSize;
varying vec4 color;
varying vec4 strokeColor;

void setColors(float feature) {
  color = colorOf(feature);
  strokeColor = colorIn(strokePalette, strokePaletteSize, feature);
}

vec2 toPixel(vec3 view) {
  return toPixels * view.xy / divisorOf(view);
}

// A symbol shows whole if its point is on the map, and it reaches into the panel.
bool isShown(vec3 view, float halfExtentPx) {
  vec2 pixel = toPixel(view);
#ifdef CLIPPED
  if (isClipped(planeAt(pixel))) return false;
#endif
  return view.z <= horizonDrop && all(lessThan(abs(pixel), halfViewport + halfExtentPx));
}
