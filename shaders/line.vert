// Makes one corner of a triangle round an edge, for the fragment shader to draw the line in.
// A quad would hold fewer pixels, but edges are short and it is triangles that cost.
//
//                 2
//            .  ┌───┐  .
//         .     │a─b│     .
//      0 ───────┴───┴─────── 1

attribute vec4 start;
attribute vec4 end;
attribute vec2 tags; // 4 x feature + corner, and the feature on the other side
uniform vec2 halfSize; // beyond the ends and to the sides, in device pixels
varying vec4 color;
varying vec4 place; // along the edge from its middle, across it, half its length and half its width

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

  // A line reaches past the disc that would hide it, so edges are cut at the horizon here.
  vec2 beyond = vec2(a.z, b.z) - horizonDrop;
  bool shows = min(beyond.x, beyond.y) < 0.0 && size.y > 0.0 && (isWanted(feature) || isWanted(tags.y));
  vec3 crossing = mix(a, b, beyond.x / (beyond.x - beyond.y));
  if (beyond.x > 0.0) a = crossing;
  if (beyond.y > 0.0) b = crossing;

  vec2 from = toPixel(a);
  vec2 to = toPixel(b);
  float span = distance(from, to);
  vec2 forward = span > 1e-4 ? (to - from) / span : vec2(1.0, 0.0);
  vec2 box = vec2(span / 2.0, 0.0) + size + 0.5;
  vec2 offset = box * (corner > 1.5 ? vec2(0.0, 3.0) : vec2(4.0 * corner - 2.0, -1.0));
  vec2 pixel = (from + to) / 2.0 + offset.x * forward + offset.y * vec2(-forward.y, forward.x);

  color = colorOf(feature);
  place = vec4(offset, span / 2.0, size.y);
  // A depth of its own lets a translucent feature be kept from touching a pixel twice.
  gl_Position = shows ? vec4(pixel / halfViewport, fract(feature / 4096.0) - 0.5, 1.0) : NOWHERE;
}
