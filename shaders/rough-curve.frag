varying vec4 color;
varying vec2 exposure;

void main() {
  DISCARD_IF_CLIPPED
  gl_FragColor = max(exposure.x, exposure.y) > 0.0 ? color : vec4(0.0);
}
