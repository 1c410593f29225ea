// Makes one corner of a triangle round a figure, which `symbol-shapes.ts` describes.

attribute vec4 point;
attribute vec4 aim;  // a point that its top is turned to, or the same point
attribute vec4 tags; // the feature, the size in CSS pixels, the angle, and 4 x figure + corner
uniform vec4 heads[SHAPE_COUNT]; // its top, its corner and its turn
uniform vec4 tails[SHAPE_COUNT]; // its end, its folds, and 1 if it is open or 2 if it is a spike
varying vec4 place;   // from its point with its top up, half its stroke, and how solid it is
varying vec4 outline; // its top, its corner and its folds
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

  // One with a single mirror line is long and thin, and any other fits a circle.
  float radius = max(outline.x, max(length(outline.yz), length(end)));
  vec2 low = vec2(-radius);
  vec2 high = vec2(radius);
  if (tail.z == 1.0) {
    high = max(vec2(0.0, outline.x), max(outline.yz, end));
    low = vec2(-high.x, min(outline.x, min(outline.z, end.y)));
  }
  float halfWidth = halfStrokeOf(tags.x);
  vec2 box = (high - low) / 2.0 + halfWidth + 0.5;
  vec2 offset = (high + low) / 2.0 + box * (corner > 1.5 ? vec2(0.0, 3.0) : vec2(4.0 * corner - 2.0, -1.0));

  vec3 view = toView(point);
  vec2 pixel = toPixel(view);
  vec2 ahead = toPixel(toView(aim)) - pixel;
  vec2 up = aim == point ? vec2(sin(tags.z + head.w), cos(tags.z + head.w)) : normalize(ahead);
  pixel += offset.x * vec2(up.y, -up.x) + offset.y * up;

  place = vec4(offset, halfWidth, tail.w == 1.0 ? 0.0 : min(1.0, 2.0 * size));
  setColors(tags.x);
  gl_Position = view.z <= horizonDrop && size > 0.0 ? vec4(pixel / halfViewport, 0.0, 1.0) : NOWHERE;
}
