varying vec4 circle;
varying float spritePx;

// `gl_FragCoord` may have only medium precision, which is too coarse far up a phone's screen.
void main() {
  float signedDistance = distance(gl_PointCoord * spritePx, circle.xy) - circle.z;
  gl_FragColor = paintAt(signedDistance, circle.w, min(1.0, 2.0 * circle.z));
}
