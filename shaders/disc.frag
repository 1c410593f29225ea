varying vec4 color;

// As in SVG, colour and opacity are interpolated separately between stops.
void main() {
  gl_FragColor = vec4(color.rgb * color.a, color.a);
}
