varying vec4 color;

void main() {
  DISCARD_IF_CLIPPED
  gl_FragColor = color;
}
