// This code puts a point between its places in two projections, whose formulas FROM and TO name.

uniform float centerLat;
uniform float fraction;
uniform vec4 fromShape;
uniform vec4 toShape;
uniform mat3 fromPlaneToPixels;
uniform mat3 toPlaneToPixels;
// These are the centre's longitudes from the two central meridians.
uniform vec2 centerLons;

// A globe unrolls by lying on an ever larger sphere, so that its far side comes round the limb.
// The shape is that sphere's curvature, the centre's latitude on it, the slope of a pinhole's
// divisor and the drop at the horizon. This returns a view as `azimuthal.glsl` does.
vec3 onLargerSphere(vec2 angles, vec4 shape) {
  vec4 point = sinesOf(shape.x * angles);
  vec2 center = sinesOf(shape.yy).zw;
  float forward = point.w * (1.0 - 2.0 * point.x * point.x);
  return vec3(2.0 * point.w * point.x * point.y, center.y * point.z - center.x * forward,
    1.0 - center.x * point.z - center.y * forward);
}

// The drop is made steep, so that away from the horizon the sheet's own drop decides.
vec3 divided(vec3 view, float divisor, vec4 shape) {
  return vec3(view.xy / (max(divisor, 0.02) * shape.x), 6.0 * view.z / shape.w - 5.0);
}

vec3 pinhole(vec2 angles, vec4 shape) {
  vec3 view = onLargerSphere(angles, shape);
  return divided(view, 1.0 + shape.z * view.z, shape);
}

vec3 azimuthalEqualArea(vec2 angles, vec4 shape) {
  vec3 view = onLargerSphere(angles, shape);
  return divided(view, sqrt(max(1.0 - view.z / 2.0, 0.0)), shape);
}

vec3 azimuthalEquidistant(vec2 angles, vec4 shape) {
  vec3 view = onLargerSphere(angles, shape);
  float sine = max(length(view.xy), 1e-9);
  return divided(view, sine / angleOf(sine, 1.0 - view.z), shape);
}

vec3 toView(vec4 point) {
  vec2 angles = PI * halfTurnsFromCenter(point);
  angles = vec2(inSheet(angles.x), angles.y + centerLat);
  vec3 from = FROM(angles + vec2(centerLons.x, 0.0), fromShape);
  vec3 to = TO(angles + vec2(centerLons.y, 0.0), toShape);
  vec3 pixel =
    mix(fromPlaneToPixels * vec3(from.xy, 1.0), toPlaneToPixels * vec3(to.xy, 1.0), fraction);
  return vec3(pixel.xy, max(dropAt(angles.x), max(from.z, to.z)));
}
