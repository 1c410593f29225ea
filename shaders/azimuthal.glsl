// This code puts a longitude and latitude on the sphere, rotates it to the camera and projects it.

// These are the sine and cosine of the centre's latitude.
uniform vec2 centerSinCos;
// This matrix converts east and north to device pixels from the middle, with y up.
uniform mat2 toPixels;
// The x selects the formula for w. For the first formula, y is how fast w grows with the drop.
uniform vec2 radial;
// This is the squared eccentricity of the ellipsoid.
uniform float e2;
uniform float horizonDrop;

// Moves a position from the sphere to the spheroid. Each term is small near the view's centre,
// which preserves precision.
vec2 onSpheroid(vec2 eastNorth, float riseOfSine) {
  vec2 sines = centerSinCos.x + vec2(riseOfSine, 0.0);
  vec2 radii = inversesqrt(1.0 - e2 * sines * sines);
  float growth = e2 * riseOfSine * (sines.x + sines.y) * radii.x * radii.x * radii.y *
    radii.y / (radii.x + radii.y);
  return radii.x * eastNorth - vec2(0.0, e2 * centerSinCos.y *
    (radii.x * riseOfSine + sines.y * growth));
}

// Returns how far east and north of the centre a point is, and how far it drops away from the camera.
vec3 toView(vec4 point) {
  vec2 halfAngles = halfTurnsFromCenter(point);
  vec4 halves = sineOfQuarters(vec4(halfAngles, 1.0 - abs(halfAngles)));
  vec2 sine = 2.0 * halves.xy * halves.zw;
  vec2 versine = 2.0 * halves.xy * halves.xy;

  float cosLat = centerSinCos.y * (1.0 - versine.y) - centerSinCos.x * sine.y;
  float inward = cosLat * versine.x;
  vec2 eastNorth = vec2(cosLat * sine.x, sine.y + centerSinCos.x * inward);
  if (e2 > 0.0) eastNorth =
    onSpheroid(eastNorth, centerSinCos.y * sine.y - centerSinCos.x * versine.y);
  return vec3(eastNorth, versine.y + centerSinCos.y * inward);
}

// The formulas are those of `radial.ts`.
float divisorOf(vec3 view) {
  if (radial.x < 0.5) return 1.0 + radial.y * view.z;
  // For the equal-area projection, the divisor is the cosine of half the angle from the centre.
  float c = sqrt(max(1.0 - view.z / 2.0, 1e-8));
  if (radial.x < 1.5) return c;
  // For the equidistant projection, the divisor is the angle's sine divided by the angle. The angle
  // comes from a series in the tangent of an eighth of it.
  float t2 = view.z / 2.0 / ((1.0 + c) * (1.0 + c));
  float halving = 1.0 + sqrt(1.0 + t2);
  float u = t2 / (halving * halving);
  float series = 1.0 + u * (-1.0 / 3.0 + u * (0.2 + u *
    (-1.0 / 7.0 + u * (1.0 / 9.0 + u * (-1.0 / 11.0 + u / 13.0)))));
  return c * (1.0 + c) * halving / (4.0 * series);
}

// The depth is zero at the horizon. The depth buffer is cleared to that, so it hides the far side.
float depthOf(vec3 view) {
  return 0.5 * (view.z / horizonDrop - 1.0);
}
