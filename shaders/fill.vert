attribute vec4 point;
attribute float feature;
varying vec4 color;

void main() {
  color = colorOf(feature);
  vec3 view = toView(point);
  gl_Position =
    isWanted(feature) ? toCanvas(toPixels * view.xy, depthOf(view), divisorOf(view)) : NOWHERE;
}
