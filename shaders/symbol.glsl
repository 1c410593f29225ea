// The vertex shaders of dots and of other symbols share this code.

uniform sampler2D strokePalette;
uniform vec2 strokePaletteSize;
varying vec4 color;
varying vec4 strokeColor;

void setColors(float feature) {
  color = colorOf(feature);
  strokeColor = colorIn(strokePalette, strokePaletteSize, feature);
}
