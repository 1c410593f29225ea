// These lines arrive projected, so that their dashes fall exactly where those of an export do.

// This holds x, y, and the distances along and across the line, all in CSS pixels.
attribute vec4 corner;
// This holds the distances to the edge's start, its end and the line's end, and then the feature.
attribute vec4 edge;
varying vec4 color;
varying vec3 lineCoord;
varying vec3 lengths;

void main() {
  color = colorOf(edge.w);
  lineCoord = vec3(corner.zw * pixelRatio, halfStrokeOf(edge.w));
  lengths = edge.xyz * pixelRatio;
  gl_Position = vec4((corner.xy * pixelRatio * panelToCanvas.xy - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
