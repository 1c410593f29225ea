// These are the forward formulas of the flat maps, for a sphere of radius 1. Each takes a longitude
// from the central meridian and a latitude, in radians. It returns x and y from where the meridian
// crosses the equator, and a drop that exceeds 1 where the formula cannot show the point.

const float PI = 3.141592654;

// Returns the sine and cosine of half a longitude, then those of a whole latitude.
vec4 sinesOf(vec2 angles) {
  vec2 quarters = angles * vec2(1.0, 2.0) / PI;
  return sineOfQuarters(vec4(quarters, 1.0 - abs(quarters)).xzyw);
}

// One step of Newton's method makes up for the coarse arc tangent of some GPUs.
float angleOf(float y, float x) {
  float angle = atan(y, x);
  vec2 halves = sinesOf(vec2(angle, 0.0)).xy;
  vec2 unit = vec2(1.0 - 2.0 * halves.x * halves.x, 2.0 * halves.x * halves.y);
  return angle + (y * unit.x - x * unit.y) / max(dot(unit, vec2(x, y)), 1e-9);
}

float isometricLatitude(float sine, float cosine) {
  float psi = sign(sine) * log((1.0 + abs(sine)) / max(cosine, 5e-7));
#ifdef MORPH
  // A morph has no clip box, so what lies beyond it is folded onto the edge.
  psi = clamp(psi, -PI, PI);
#endif
  return psi;
}

vec3 equirectangular(vec2 angles, vec4 shape) {
  return vec3(angles, 0.0);
}

vec3 mercator(vec2 angles, vec4 shape) {
  vec4 sines = sinesOf(angles);
  return vec3(angles.x, isometricLatitude(sines.z, sines.w), 0.0);
}

// Its seam is the far half of the equator, where y is a half turn.
vec3 transverseMercator(vec2 angles, vec4 shape) {
  vec4 sines = sinesOf(angles);
  vec2 meridian = vec2(sines.w * (1.0 - 2.0 * sines.x * sines.x), sines.z);
  float y = angleOf(meridian.y, meridian.x);
  float x = isometricLatitude(2.0 * sines.w * sines.x * sines.y, length(meridian));
  return vec3(x, y, 2.0 * abs(y) - 4.8);
}

// The shape of a cone is its constant, and the scale of the equator. `rise` is the parallel's distance
// from the equator on the map. This form stays exact as the cone opens into a cylinder.
vec3 onCone(float lon, float rise, vec4 shape) {
  vec2 halves = sinesOf(vec2(shape.x * lon, 0.0)).xy;
  vec2 bend = 2.0 * (shape.y - shape.x * rise) * (halves.x / shape.x) * halves.yx;
  return vec3(bend.x, rise + bend.y, 0.0);
}

vec3 conicEquidistant(vec2 angles, vec4 shape) {
  return onCone(angles.x, angles.y, shape);
}

vec3 conicEqualArea(vec2 angles, vec4 shape) {
  float sine = sinesOf(angles).z;
  float scale = sqrt(max(shape.y * shape.y - 2.0 * shape.x * sine, 0.0));
  return onCone(angles.x, 2.0 * sine / (shape.y + scale), shape);
}

vec3 conicConformal(vec2 angles, vec4 shape) {
  vec4 sines = sinesOf(angles);
  float psi = isometricLatitude(sines.z, sines.w);
  // The far pole is at infinity, and an edge that long would lose its precision.
  if (shape.x * psi < -4.0) psi = -4.0 / shape.x;
  float t = -shape.x * psi;
  // This is (e^t - 1) / t, which cancels badly near 0.
  float growth = abs(t) > 0.2 ? (exp(t) - 1.0) / t :
    1.0 + t / 2.0 * (1.0 + t / 3.0 * (1.0 + t / 4.0 * (1.0 + t / 5.0 * (1.0 + t / 6.0))));
  return onCone(angles.x, shape.y * psi * growth, shape);
}

// The coefficients are those of Savric, Patterson and Jenny (2018).
vec3 equalEarth(vec2 angles, vec4 shape) {
  float sine = 0.866025404 * sinesOf(angles).z;
  float cosine = sqrt(1.0 - sine * sine);
  float theta = angleOf(sine, cosine);
  float u = theta * theta;
  vec4 terms = vec4(1.340264, -0.081106 * u, u * u * u * vec2(0.000893, 0.003796 * u));
  float slope = dot(terms, vec4(1.0, 3.0, 7.0, 9.0));
  return vec3(angles.x * cosine / (0.866025404 * slope), theta * dot(terms, vec4(1.0)), 0.0);
}

// The coefficients are those of Savric, Jenny, Patterson, Petrovic and Hurni (2011).
vec3 naturalEarth(vec2 angles, vec4 shape) {
  float u = angles.y * angles.y;
  float width = 0.8707 + u * (-0.131979 + u * (-0.013791 + u * u * u * (0.003971 - 0.001529 * u)));
  float height = 1.007226 + u * (0.015085 + u * u * (-0.044475 + u * (0.028874 - 0.005916 * u)));
  return vec3(angles * vec2(width, height), 0.0);
}

// This is Robinson's table of lengths and heights, for every 5 degrees from 5 south.
uniform vec2 parallels[20];

vec3 robinson(vec2 angles, vec4 shape) {
  float row = min(abs(angles.y) * 36.0 / PI, 17.99999);
  int i = int(row);
  float t = fract(row);
  vec2 before = parallels[i + 1] - parallels[i];
  vec2 after = parallels[i + 2] - parallels[i + 1];
  vec2 parallel = parallels[i + 1] + t * (after + before + t * (after - before)) / 2.0;
  return vec3(parallel * vec2(angles.x, sign(angles.y)), 0.0);
}

vec3 winkelTripel(vec2 angles, vec4 shape) {
  vec4 sines = sinesOf(angles);
  vec2 across = vec2(sines.w * sines.x, sines.z);
  float sine = max(length(across), 1e-9);
  vec2 aitoff = vec2(2.0, 1.0) * across * angleOf(sine, sines.w * sines.y) / sine;
  return vec3((aitoff + angles * vec2(2.0 / PI, 1.0)) / 2.0, 0.0);
}

// This solves u - sin u = cap by Newton's method, where u is twice the auxiliary angle's distance
// from the pole. Near the pole the first guess is better than a step would be.
vec3 mollweide(vec2 angles, vec4 shape) {
  vec4 sines = sinesOf(angles);
  float cap = PI * sines.w * sines.w / (1.0 + abs(sines.z));
  float u = pow(6.0 * cap + 1e-20, 1.0 / 3.0);
  u *= 1.0 + u * u * (1.0 / 60.0 + u * u / 1400.0);
  for (int i = 0; i < 2; i++) {
    vec2 halves = sinesOf(vec2(u, 0.0)).xy;
    if (u > 0.3) u -= (u - 2.0 * halves.x * halves.y - cap) / (2.0 * halves.x * halves.x);
  }
  vec2 halves = sinesOf(vec2(u, 0.0)).xy;
  return vec3(1.414213562 * halves * vec2(2.0 * angles.x / PI, sign(angles.y)), 0.0);
}
