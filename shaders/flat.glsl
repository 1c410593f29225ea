// This code projects a point with the formula that FORMULA names.

// These are the centre's longitude from the central meridian, and its latitude.
uniform vec2 centerAngles;
uniform vec4 shape;
uniform mat3 planeToPixels;
// At a deep zoom the formulas run out of digits. So within these angles of the centre, x and y are
// quadratic forms of the offset from it, which were fitted in double precision.
uniform vec2 patchRadii;
uniform mat3 patchX;
uniform mat3 patchY;

vec3 toView(vec4 point) {
  vec3 offset = vec3(PI * halfTurnsFromCenter(point), 1.0);
  vec2 angles = centerAngles + offset.xy;
#ifdef TRANSVERSE
  vec2 plane = FORMULA(angles, shape).xy;
  float lon = plane.y = inSheet(plane.y);
#else
  float lon = angles.x = inSheet(angles.x);
  vec2 plane = FORMULA(angles, shape).xy;
#endif
  vec2 pixel = (planeToPixels * vec3(plane, 1.0)).xy;
  if (all(lessThan(abs(offset.xy), patchRadii)))
    pixel = vec2(dot(offset, patchX * offset), dot(offset, patchY * offset));
  return vec3(pixel, dropAt(lon));
}
