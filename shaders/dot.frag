varying vec4 circle;

void main() {
  float signedDistance = distance(gl_FragCoord.xy, circle.xy) - circle.z;
  gl_FragColor = paintAt(signedDistance, circle.w, min(1.0, 2.0 * circle.z));
}
