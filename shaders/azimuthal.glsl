// This code puts a longitude and latitude on the sphere, rotates it to the camera and projects it.
// Everything is relative to the view's centre, so that single precision is enough at any zoom.

uniform vec4 centerWords;
// These are the sine and cosine of the centre's latitude.
uniform vec2 centerSinCos;
// This matrix converts east and north to device pixels from the middle, with y up.
uniform mat2 toPixels;
uniform vec2 halfViewport;
// The x selects the formula for w. For the first formula, y is how fast w grows with the drop.
uniform vec2 radial;
// This is the squared eccentricity of the ellipsoid.
uniform float e2;
uniform float horizonDrop;

// Returns the sine of -1 to 1 quarter turns. The built-in sine can be wrong by a kilometre on the
// ground.
vec4 sineOfQuarters(vec4 t) {
  vec4 u = t * t;
  return t * (1.570796327 + u * (-0.645964098 + u * (0.079692626 +
    u * (-0.004681754 + u * (0.000160426 - u * 0.000003527)))));
}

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

// A point comes as the low and high 16 bits of its longitude, then of its latitude.
// Returns how far east and north of the centre it is, and how far it drops away from the camera.
vec3 toView(vec4 point) {
  vec4 words = floor(point * 65535.0 + 0.5) - centerWords;
  vec2 high = words.yw - 65536.0 * floor(words.yw / 65536.0 + 0.5);
  vec2 halfAngles = (high + words.xz / 65536.0) / 32768.0;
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

vec2 toPixel(vec3 view) {
  return toPixels * view.xy / divisorOf(view);
}

// Returns the position in clip space. Its depth is zero at the horizon, and the depth buffer is
// cleared to that depth, so the depth test hides the far side.
vec4 toClip(vec3 view) {
  float depth = 0.5 * (view.z / horizonDrop - 1.0);
  return vec4(toPixels * view.xy / halfViewport, depth, divisorOf(view));
}
