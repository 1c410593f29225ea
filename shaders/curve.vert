// This shader makes one side of a ribbon along a curve, or a corner of a barb of its arrowhead.

attribute vec4 point;
attribute vec4 neighbour;
// The tags are the two heights, the feature, and side + 2 x isLast + 4 x barb part.
attribute vec4 tags;
varying vec4 color;
// This holds the offset across the ribbon times w, half the ribbon's width, how far the point is in
// front of the horizon, and how far it is outside the disc.
varying vec4 ribbonCoord;

#ifdef DASHED
// This is the distance along the curve, in radii.
attribute float alongRad;
uniform float pxPerRad;
#endif

void main() {
  vec4 here = projectRaised(point, tags.x);
  vec4 there = projectRaised(neighbour, tags.y);
  float barb = floor(tags.w / 4.0);
  float side = 2.0 * mod(tags.w, 2.0) - 1.0;
  float isLast = mod(floor(tags.w / 2.0), 2.0);
  float halfWidth = halfStrokeOf(tags.z);

  // This direction is also correct for a neighbour that is behind the camera.
  vec2 toward = there.xy * here.z - here.xy * there.z;
  vec2 forward = length(toward) > 0.0 ? normalize(toward) : vec2(1.0, 0.0);
  vec2 offset = vec2(0.0);
  if (barb > 0.5) {
    float turn = barb > 2.5 ? 0.5 : -0.5;
    forward = 0.8660254 * forward + turn * vec2(-forward.y, forward.x);
    offset = mod(barb, 2.0) * 5.0 * max(pixelRatio, 2.0 * halfWidth) * forward;
  } else if (isLast > 0.5) {
    forward = -forward;
  }
  float across = side * (halfWidth + 0.5);
  offset += across * vec2(-forward.y, forward.x);

  color = colorOf(tags.z);
  vec2 exposure = exposureOf(here);
  ribbonCoord = vec4(across * here.z, halfWidth, exposure);
  // Out of sight the ribbon has no width, so that it costs no pixels.
  if (isOutOfSight(exposure, here.z)) offset = vec2(0.0);
#ifdef DASHED
  // The barbs of an arrowhead lie within a dash.
  dashCoord = barb > 0.5 ? dash.x / 2.0 : alongRad * pxPerRad;
#endif
  // The depth puts the near plane at a fiftieth of the camera's height.
  gl_Position = toCanvas(here.xy + offset * here.z, -0.02, here.z);
}
