// This holds where the first dash, its gap, the second dash and its gap end, in device pixels.
uniform vec4 dash;

// Returns how much of the pixel at `along` lies between two distances along the line.
float coverageBetween(float along, float from, float to) {
  return max(0.0, min(along + 0.5, to) - max(along - 0.5, from));
}

float dashCoverage(float along) {
  float phase = mod(along, dash.w);
  return coverageBetween(phase, 0.0, dash.x) + coverageBetween(phase, dash.y, dash.z) +
    coverageBetween(phase, dash.w, dash.w + dash.x);
}

#ifdef DASHED
// This is the distance along the line in device pixels.
varying float dashCoord;
#define DASH_COVERAGE dashCoverage(dashCoord)
#else
#define DASH_COVERAGE 1.0
#endif
