varying vec4 color;
varying vec4 ribbonCoord;

void main() {
  float across = abs(ribbonCoord.x * gl_FragCoord.w);
  float coverage = clamp(ribbonCoord.y + 0.5 - across, 0.0, min(1.0, 2.0 * ribbonCoord.y));
  gl_FragColor = max(ribbonCoord.z, ribbonCoord.w) > 0.0 ? color * coverage : vec4(0.0);
}
