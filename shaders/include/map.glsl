// A map or the rates of a flow. FORMULAS is compiled from the system's own. It follows starts.glsl.
#include "formula.glsl"

uniform float uParams[MAX_PARAMS];
uniform float uGrain;
uniform vec2 uStepColor;

#if SPACE
vec3 next(vec3 point) {
  float x = point.x;
  float y = point.y;
  float z = point.z;
  FORMULAS
  return vec3(nextX, nextY, nextZ);
}
#else
vec2 next(vec2 point) {
  float x = point.x;
  float y = point.y;
  FORMULAS
  return vec2(nextX, nextY);
}
#endif

// By the length of a map's step, or the speed of a flow.
float colorOfStep(float size) {
  return clamp((size - uStepColor.x) * uStepColor.y, 0.0, 1.0);
}

// Evenly spread over the gap between neighbouring floats.
vec2 grainNoise() {
  uint bits = nextBits();
  return uGrain * ((vec2(bits >> 16, bits & 0xffffu) + 0.5) / 65536.0 - 0.5);
}
