// Dashed lines come already projected, since a dash's place depends on the length before it.

attribute vec4 corner; // in CSS pixels: where it is, how far along the line, and how far across
attribute vec4 edge;   // along the line: the edge's start and end and the line's end; and the feature
varying vec4 color;
varying vec3 place;
varying vec3 stretch;

void main() {
  color = colorOf(edge.w);
  place = vec3(corner.zw * pixelRatio, halfStrokeOf(edge.w));
  stretch = edge.xyz * pixelRatio;
  gl_Position = vec4((corner.xy * pixelRatio / halfViewport - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
