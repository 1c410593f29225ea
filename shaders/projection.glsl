// Puts a longitude and latitude on the sphere, turns it to the camera and projects it.
// Everything is reckoned from the view's centre, so that single precision holds at any zoom.

uniform vec4 centerWords;
uniform vec2 centerSinCos; // of its latitude
uniform mat2 toPixels;     // from east and north to device pixels from the middle, y up
uniform vec2 halfFrame;
uniform float perspective; // how fast w grows with the drop
uniform float horizonDrop;

// The sine of quarter turns from -1 to 1. The built-in one can be a kilometre out on the ground.
vec4 sineOfQuarters(vec4 t) {
  vec4 u = t * t;
  return t * (1.570796327 + u * (-0.645964098 + u * (0.079692626 +
    u * (-0.004681754 + u * (0.000160426 - u * 0.000003527)))));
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
  return vec3(cosLat * sine.x, sine.y + centerSinCos.x * inward, versine.y + centerSinCos.y * inward);
}

float divisorOf(vec3 view) {
  return 1.0 + perspective * view.z;
}

vec2 toPixel(vec3 view) {
  return toPixels * view.xy / divisorOf(view);
}

// The depth is zero at the horizon, where the ocean's disc lies, so the disc hides the far side.
vec4 toClip(vec3 view) {
  float depth = 0.5 * (view.z / horizonDrop - 1.0);
  return vec4(toPixels * view.xy / halfFrame, depth, divisorOf(view));
}
