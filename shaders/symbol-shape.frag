// This shader computes the signed distance to a symbol's outline. It reflects the pixel into the
// sector between two mirror lines, where the outline has only two segments.

varying vec4 symbolCoord;
varying vec4 outline;
varying vec2 end;

float distanceTo(vec2 p, vec2 from, vec2 to) {
  vec2 along = to - from;
  return distance(p, from + along * clamp(dot(p - from, along) / max(dot(along, along), 1e-6), 0.0,
    1.0));
}

// Returns a positive number if `p` is to the left of the line from one point to the other.
float sideOf(vec2 p, vec2 from, vec2 to) {
  return (to.x - from.x) * (p.y - from.y) - (to.y - from.y) * (p.x - from.x);
}

float signedDistanceTo(vec2 p, float folds) {
  if (folds < 0.5) return length(p) - outline.x;
  p.x = abs(p.x);
  if (folds > 1.5) {
    float sector = 6.2831853 / floor(folds + 0.5);
    float angle = abs(mod(atan(p.x, p.y + 1e-6) + sector / 2.0, sector) - sector / 2.0);
    p = length(p) * vec2(sin(angle), cos(angle));
  }
  vec2 top = vec2(0.0, outline.x);
  vec2 corner = outline.yz;
  float outlineDistance = min(distanceTo(p, top, corner), distanceTo(p, corner, end));
  bool isPastCorner = sideOf(p, vec2(0.0), corner) < 0.0 && distance(corner, end) > 1e-3;
  return (isPastCorner ? sideOf(p, corner, end) : sideOf(p, top, corner)) < 0.0 ?
    -outlineDistance : outlineDistance;
}

void main() {
  gl_FragColor = paintAt(signedDistanceTo(symbolCoord.xy, outline.w), symbolCoord.z, symbolCoord.w);
}
