// This shader makes one corner of a triangle that covers a shape from `symbol-shapes.ts`.

attribute vec4 point;
// The symbol's top is turned toward this point, unless it is the same as `point`.
attribute vec4 aim;
// The tags are the feature, the size in CSS pixels, the angle, and 4 x shape + corner.
attribute vec4 tags;
// Each entry holds a shape's top, its corner and its rotation.
uniform vec4 heads[SHAPE_COUNT];
// Each entry holds a shape's end, its folds, and 1 if it is open or 2 if it is a spike.
uniform vec4 tails[SHAPE_COUNT];
// This holds the offset in the upright symbol, half the stroke width, and the fill's opacity.
varying vec4 symbolCoord;
// This holds the shape's top, its corner and its folds.
varying vec4 outline;
varying vec2 end;

void main() {
  float index = floor(tags.w / 4.0);
  float corner = tags.w - 4.0 * index;
  vec4 head = heads[int(index)];
  vec4 tail = tails[int(index)];
  float size = tags.y * pixelRatio;
  vec2 scale = vec2(tail.w > 1.5 ? pixelRatio : size, size);
  outline = vec4(head.x * size, head.yz * scale, tail.z);
  end = tail.xy * scale;

  // A shape with a single mirror line is long and thin. Any other shape fits a circle.
  float radius = max(outline.x, max(length(outline.yz), length(end)));
  vec2 low = vec2(-radius);
  vec2 high = vec2(radius);
  if (tail.z == 1.0) {
    high = max(vec2(0.0, outline.x), max(outline.yz, end));
    low = vec2(-high.x, min(outline.x, min(outline.z, end.y)));
  }
  float halfWidth = halfStrokeOf(tags.x);
  vec2 box = (high - low) / 2.0 + halfWidth + 0.5;
  vec2 offset =
    (high + low) / 2.0 + box * (corner > 1.5 ? vec2(0.0, 3.0) : vec2(4.0 * corner - 2.0, -1.0));

  vec3 view = toView(point);
  vec2 pixel = toPixel(view);
  vec2 ahead = toPixel(toView(aim)) - pixel;
  vec2 up = aim == point ? vec2(sin(tags.z + head.w), cos(tags.z + head.w)) : normalize(ahead);
  pixel += offset.x * vec2(up.y, -up.x) + offset.y * up;

  symbolCoord = vec4(offset, halfWidth, tail.w == 1.0 ? 0.0 : min(1.0, 2.0 * size));
  setColors(tags.x);
  bool isVisible = size > 0.0 && isShown(view, radius + halfWidth + 0.5);
  gl_Position = isVisible ? toCanvas(pixel, 0.0, 1.0) : NOWHERE;
}
