varying vec4 color;
varying vec4 place;

void main() {
  float across = abs(place.x * gl_FragCoord.w);
  float cover = clamp(place.y + 0.5 - across, 0.0, min(1.0, 2.0 * place.y));
  gl_FragColor = max(place.z, place.w) > 0.0 ? color * cover : vec4(0.0);
}
