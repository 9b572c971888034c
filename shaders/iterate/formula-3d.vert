// Steps a 3D map, or a flow as src/core/reference/flow.ts does, until the point is in the frame.
#include "particle.glsl"
#include "formula.glsl"
#include "landing.glsl"
#include "project.glsl"

uniform float uParams[MAX_PARAMS];
uniform float uGrain;
uniform vec2 uStepColor;
uniform float uTimeStep;

vec3 formula(vec3 point) {
  float x = point.x;
  float y = point.y;
  float z = point.z;
  FORMULAS
  return vec3(nextX, nextY, nextZ);
}

void moveTo(vec3 point) {
  position = point.xy;
  positionZ = point.z;
}

#if FLOW
// Moves the particle, and returns its place and its speed a `share` of the way.
vec4 stepFlow(float time, float share) {
  vec3 from = vec3(position, positionZ);
  vec3 first = formula(from);
  vec3 second = formula(from + 0.5 * time * first);
  vec3 third = formula(from + 0.5 * time * second);
  vec3 last = formula(from + time * third);
  vec3 middle = second + third;
  moveTo(from + time / 6.0 * (first + 2.0 * middle + last));
  float square = share * share;
  float cube = 2.0 / 3.0 * square * share;
  vec3 way = (share - 1.5 * square + cube) * first + (square - cube) * middle + (cube - 0.5 * square) * last;
  return vec4(from + time * way, mix(length(first), length(last), share));
}

// Each warms up at a pace of its own, which spreads the particles along the orbit between the starts.
void stepParticle() {
  stepFlow(uTimeStep * (1.0 - 0.25 * toUnit(uint(gl_VertexID + 1) * 2654435769u)), 0.0);
}

vec4 nextPoint() {
  return stepFlow(uTimeStep, toUnit(nextBits()));
}
#else
void stepParticle() {
  moveTo(formula(vec3(position, positionZ)));
}

vec4 nextPoint() {
  vec3 from = vec3(position, positionZ);
  vec3 to = formula(from);
  moveTo(to);
  return vec4(to, distance(to, from));
}
#endif

vec3 projected(vec4 point) {
  return projectSpace(point.xyz, clamp((point.w - uStepColor.x) * uStepColor.y, 0.0, 1.0));
}

vec3 samplePoint() {
#if !FLOW
  // Left alone, every float32 orbit falls into a short cycle, and the picture stops improving.
  uint bits = nextBits();
  position += 2.0 * uGrain * ((vec2(bits >> 16, bits & 0xffffu) + 0.5) / 65536.0 - 0.5);
#endif
#if ONE_STEP
  return projected(nextPoint());
#else
  vec3 point;
  int steps = 0;
  do {
    point = projected(nextPoint());
  } while (++steps < uSteps && !hasLanded(point.xy));
  return point;
#endif
}
