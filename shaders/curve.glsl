// The two shaders for curves share this code.

// This matrix converts device pixels to radii of the disc.
uniform mat3 toDisc;
// This is 1 if curves can rise above the surface, or else 0.
uniform float solid;

// Returns a point before the perspective divide: device pixels times w, then w, then the drop.
vec4 projectRaised(vec4 words, float height) {
  height *= solid;
  vec3 view = toView(words) * (1.0 + height) - vec3(0.0, 0.0, height);
  return vec4(toPixels * view.xy, divisorOf(view), view.z);
}

// Returns how far such a point is in front of the horizon, and how far it is outside the disc. It shows
// if either is positive.
vec2 exposureOf(vec4 raised) {
  float outside = solid > 0.5 ? length((toDisc * raised.xyz).xy) - raised.z : -1.0;
  return vec2(horizonDrop - raised.w, outside);
}

// Tests whether a point is so well hidden that its neighbours on the curve are hidden too.
bool isOutOfSight(vec2 exposure, float w) {
  return exposure.x < (solid > 0.5 ? -0.2 : -0.5) && exposure.y < -0.15 * w;
}
