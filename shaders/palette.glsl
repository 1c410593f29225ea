// Features' colours come from a texture, so that recolouring touches no geometry.

uniform sampler2D palette;
uniform vec2 paletteSize;
// Only this feature is drawn. The value -1 draws all features.
uniform float onlyFeature;

const vec4 NOWHERE = vec4(2.0, 2.0, 2.0, 1.0);

bool isWanted(float feature) {
  return onlyFeature < 0.0 || feature == onlyFeature;
}

// Returns a premultiplied colour. A palette of one texel gives its colour to every feature.
vec4 colorIn(sampler2D texels, vec2 size, float feature) {
  float row = floor(feature / size.x);
  vec4 color = texture2D(texels, (vec2(feature - row * size.x, row) + 0.5) / size);
  return vec4(color.rgb * color.a, color.a);
}

vec4 colorOf(float feature) {
  return colorIn(palette, paletteSize, feature);
}
