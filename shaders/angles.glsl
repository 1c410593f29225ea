// Every projection starts from angles that are relative to the view's centre, so that single
// precision is enough at any zoom.

uniform vec4 centerWords;

// A point comes as the low and high 16 bits of its longitude, then of its latitude.
// Returns how far it is from the centre in each, in half turns from -1 to 1.
vec2 halfTurnsFromCenter(vec4 point) {
  vec4 words = floor(point * 65535.0 + 0.5) - centerWords;
  vec2 high = words.yw - 65536.0 * floor(words.yw / 65536.0 + 0.5);
  return (high + words.xz / 65536.0) / 32768.0;
}

// Returns the sine of -1 to 1 quarter turns. The built-in sine can be wrong by a kilometre on the
// ground.
vec4 sineOfQuarters(vec4 t) {
  vec4 u = t * t;
  return t * (1.570796327 + u * (-0.645964098 + u * (0.079692626 +
    u * (-0.004681754 + u * (0.000160426 - u * 0.000003527)))));
}
