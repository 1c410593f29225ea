// A triangle that crosses a map's seam would stretch right across the map. So the map is drawn in
// sheets, each of which shows a range of longitudes and has its own seam far outside that range.
// The sides of a sheet hide things just as a globe's horizon does.
//
//     seam              west sheet        seam
//       |---------[=================]-------|
//                -180               0
//
// A view here is in device pixels already, with a drop that is 1 at the sheet's sides.

// These are the middle of the sheet's range and half its width, in radians.
uniform vec2 sheet;

const mat2 toPixels = mat2(1.0);
const float horizonDrop = 1.0;

// The drop changes by 1 in this angle, which is wider than any triangle.
const float DROP_RAD = PI / 6.0;

float inSheet(float lon) {
  return lon - 2.0 * PI * floor((lon - sheet.x) / (2.0 * PI) + 0.5);
}

float dropAt(float lon) {
  return max(1.0 + (abs(lon - sheet.x) - sheet.y) / DROP_RAD, 0.001);
}

float divisorOf(vec3 view) {
  return 1.0;
}

// A triangle that crosses the sheet's own seam lies beyond the far plane, and costs no pixels.
float depthOf(vec3 view) {
  return view.z - 1.0;
}
