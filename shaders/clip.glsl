// Some maps end at the sides of a box, and may have boxes cut out of them. Both stages of a program
// have this code.

#ifdef CLIPPED
uniform mat3 pixelsToPlane;
// The first column is the box that is kept, and the next two are cut out.
uniform mat4 clipBoxes;
varying vec2 planeCoord;

vec2 planeAt(vec2 pixel) {
  return (pixelsToPlane * vec3(pixel, 1.0)).xy;
}

bool isIn(vec2 at, vec4 box) {
  return all(greaterThanEqual(vec4(at, box.zw), vec4(box.xy, at)));
}

bool isClipped(vec2 at) {
  return !isIn(at, clipBoxes[0]) || isIn(at, clipBoxes[1]) || isIn(at, clipBoxes[2]);
}

#define DISCARD_IF_CLIPPED if (isClipped(planeCoord)) discard;
#else
#define DISCARD_IF_CLIPPED
#endif
