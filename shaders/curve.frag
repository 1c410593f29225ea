varying vec4 color;
varying vec4 ribbonCoord;

void main() {
  DISCARD_IF_CLIPPED
  float across = abs(ribbonCoord.x * gl_FragCoord.w);
  float coverage = clamp(ribbonCoord.y + 0.5 - across, 0.0, min(1.0, 2.0 * ribbonCoord.y));
  bool isVisible = max(ribbonCoord.z, ribbonCoord.w) > 0.0;
  gl_FragColor = isVisible ? color * (coverage * DASH_COVERAGE) : vec4(0.0);
}
