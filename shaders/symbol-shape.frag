// Folds the pixel into the part of the figure between two mirror lines, where it has two segments.

varying vec4 place;
varying vec4 outline;
varying vec2 end;

float distanceTo(vec2 p, vec2 from, vec2 to) {
  vec2 along = to - from;
  return distance(p, from + along * clamp(dot(p - from, along) / max(dot(along, along), 1e-6), 0.0, 1.0));
}

// Positive if `p` is to the left of the way from one point to the other.
float sideOf(vec2 p, vec2 from, vec2 to) {
  return (to.x - from.x) * (p.y - from.y) - (to.y - from.y) * (p.x - from.x);
}

float outsideOf(vec2 p, float folds) {
  if (folds < 0.5) return length(p) - outline.x;
  p.x = abs(p.x);
  if (folds > 1.5) {
    float sector = 6.2831853 / floor(folds + 0.5);
    float angle = abs(mod(atan(p.x, p.y + 1e-6) + sector / 2.0, sector) - sector / 2.0);
    p = length(p) * vec2(sin(angle), cos(angle));
  }
  vec2 top = vec2(0.0, outline.x);
  vec2 corner = outline.yz;
  float away = min(distanceTo(p, top, corner), distanceTo(p, corner, end));
  bool isPastCorner = sideOf(p, vec2(0.0), corner) < 0.0 && distance(corner, end) > 1e-3;
  return (isPastCorner ? sideOf(p, corner, end) : sideOf(p, top, corner)) < 0.0 ? -away : away;
}

void main() {
  gl_FragColor = paintAt(outsideOf(place.xy, outline.w), place.z, place.w);
}
