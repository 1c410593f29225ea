// This code places a panel on the canvas. Its pixels are device pixels from its middle, with y up.

uniform vec2 halfViewport;
// The xy scales pixels to clip space, and the zw is the panel's middle there.
uniform vec4 panelToCanvas;

// `pixel` is given before the perspective divide by `w`.
vec4 toCanvas(vec2 pixel, float depth, float w) {
#ifdef CLIPPED
  planeCoord = planeAt(pixel);
#endif
  return vec4(pixel * panelToCanvas.xy + w * panelToCanvas.zw, depth, w);
}
