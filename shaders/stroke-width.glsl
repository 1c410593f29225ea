// A stroke has the width of its layer. With OWN_WIDTHS, each feature has its own width, which a
// texture stores in 256ths of a CSS pixel.

uniform float halfStroke;
uniform float pixelRatio;

#ifdef OWN_WIDTHS
uniform sampler2D widths;
uniform vec2 widthsSize;

float halfStrokeOf(float feature) {
  vec2 bytes = colorIn(widths, widthsSize, feature).rg * 255.0;
  return (bytes.x + bytes.y / 256.0) * pixelRatio / 2.0;
}
#else
float halfStrokeOf(float feature) {
  return halfStroke;
}
#endif
