varying vec3 circle;

void main() {
  gl_FragColor = inkAt(distance(gl_FragCoord.xy, circle.xy) - circle.z, circle.z);
}
