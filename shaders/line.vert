// This shader makes one corner of a triangle that covers an edge. The fragment shader draws the
// line inside it. A quad would cover fewer pixels, but edges are short, so the number of triangles
// is the main cost.
//
//                 2
//            .  ┌───┐  .
//         .     │a─b│     .
//      0 ───────┴───┴─────── 1

attribute vec4 start;
attribute vec4 end;
// The tags are 4 x feature + corner, and the feature on the other side.
attribute vec2 tags;
// The line extends this far beyond the edge's ends and to its sides, in device pixels.
uniform vec2 halfSize;
// An edge that is shorter than this is fainter in proportion.
uniform float fadeBelowPx;
varying vec4 color;
// This holds the offsets along and across the edge from its middle, half its length and half its
// width.
varying vec4 edgeCoord;

#ifdef DASHED
// These are the distances of the edge's ends along their line, on the ground.
attribute float startRad;
attribute float endRad;
uniform float pxPerRad;

// Dashes are fixed to the ground, so that they do not crawl as it turns. Where the projection
// stretches or squeezes an edge by much, they are halved or doubled to keep about their length.
void setDashCoord(float edgeLength, float offset) {
  float usualLength = max((endRad - startRad) * pxPerRad, 1e-4);
  float stretch = max(edgeLength / usualLength, 1e-2);
  float octaves = log2(stretch);
  float correction = exp2(sign(octaves) * floor(abs(octaves) + 0.25));
  float middle = mod((startRad + endRad) / 2.0 * pxPerRad * correction, dash.w);
  dashCoord = middle + offset * correction / stretch;
}
#endif

void main() {
  float feature = floor(tags.x / 4.0);
  float corner = tags.x - 4.0 * feature;
  vec2 size = halfSize;
#ifdef OWN_WIDTHS
  if (halfStrokeOf(tags.y) > halfStrokeOf(feature)) feature = tags.y;
  size = vec2(halfStrokeOf(feature));
#endif
  vec3 a = toView(start);
  vec3 b = toView(end);

  // A line extends past the disc that would hide it, so edges are clipped at the horizon here.
  vec2 beyond = vec2(a.z, b.z) - horizonDrop;
  bool isVisible =
    min(beyond.x, beyond.y) < 0.0 && size.y > 0.0 && (isWanted(feature) || isWanted(tags.y));
  vec3 crossing = mix(a, b, beyond.x / (beyond.x - beyond.y));
  if (beyond.x > 0.0) a = crossing;
  if (beyond.y > 0.0) b = crossing;

  vec2 from = toPixels * a.xy / divisorOf(a);
  vec2 to = toPixels * b.xy / divisorOf(b);
  float edgeLength = distance(from, to);
  vec2 forward = edgeLength > 1e-4 ? (to - from) / edgeLength : vec2(1.0, 0.0);
  vec2 box = vec2(edgeLength / 2.0, 0.0) + size + 0.5;
  vec2 offset = box * (corner > 1.5 ? vec2(0.0, 3.0) : vec2(4.0 * corner - 2.0, -1.0));
  vec2 pixel = (from + to) / 2.0 + offset.x * forward + offset.y * vec2(-forward.y, forward.x);

  color = colorOf(feature) * min(1.0, (edgeLength + 1e-6) / (fadeBelowPx + 1e-6));
  edgeCoord = vec4(offset, edgeLength / 2.0, size.y);
#ifdef DASHED
  setDashCoord(edgeLength, offset.x);
#endif
  // Each feature has its own depth, so the depth test can stop a translucent feature from drawing a
  // pixel twice.
  gl_Position = isVisible ? toCanvas(pixel, fract(feature / 4096.0) - 0.5, 1.0) : NOWHERE;
}
