// Steps a 3D map, or a flow as src/core/reference/flow.ts does, until the point is in the frame.
#include "particle.glsl"
#include "map.glsl"
#include "landing.glsl"
#include "project.glsl"

uniform float uTimeStep;

void moveTo(vec3 point) {
  position = point.xy;
  positionZ = point.z;
}

#if FLOW
// Moves the particle, and returns its place and its speed a `share` of the way.
vec4 stepFlow(float time, float share) {
  vec3 from = vec3(position, positionZ);
  vec3 first = next(from);
  vec3 second = next(from + 0.5 * time * first);
  vec3 third = next(from + 0.5 * time * second);
  vec3 last = next(from + time * third);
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
  moveTo(next(vec3(position, positionZ)));
}

vec4 nextPoint() {
  vec3 from = vec3(position, positionZ);
  vec3 to = next(from);
  moveTo(to);
  return vec4(to, distance(to, from));
}
#endif

vec3 projected(vec4 point) {
  return projectSpace(point.xyz, colorOfStep(point.w));
}

vec3 samplePoint() {
#if !FLOW
  // Left alone, every float32 orbit falls into a short cycle, and the picture stops improving.
  position += 2.0 * grainNoise();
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
