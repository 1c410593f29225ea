attribute vec4 point;
attribute float feature;
varying vec4 color;

void main() {
  color = colorOf(feature);
  gl_Position = isWanted(feature) ? toClip(toView(point)) : NOWHERE;
}
