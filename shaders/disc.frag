varying vec4 color;

// As in SVG, colour and opacity blend between stops each by itself.
void main() {
  gl_FragColor = vec4(color.rgb * color.a, color.a);
}
