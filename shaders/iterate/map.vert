// Steps a map until the point is in the frame. FORMULAS is compiled from the map's own.
#include "particle.glsl"
#include "formula.glsl"
#include "landing.glsl"

uniform float uParams[MAX_PARAMS];
uniform float uGrain;
uniform vec2 uStepColor;

void stepParticle() {
  float x = position.x;
  float y = position.y;
  FORMULAS
  position = vec2(nextX, nextY);
}

vec2 noise;
vec2 from = vec2(0.0);
vec2 pixel = vec2(0.0);
bool landed = false;

void stepUnlessLanded() {
  vec2 before = position;
  stepParticle();
  vec2 place = uToPixel * vec3(opaque(position - uOrigin) + noise, 1.0);
  from = landed ? from : before;
  position = landed ? before : position;
  pixel = landed ? pixel : place;
  landed = hasLanded(pixel);
}

vec3 samplePoint() {
  // Fills the gap between neighbouring floats, which would show as a lattice when zoomed in.
  uint bits = nextBits();
  noise = uGrain * ((vec2(bits >> 16, bits & 0xffffu) + 0.5) / 65536.0 - 0.5);

  int steps = 0;
#if ONE_STEP
  stepUnlessLanded();
#else
  do {
    stepUnlessLanded();
#if STEPS_A_TURN == 8
    // A turn of the loop costs as much as a step, and drivers don't unroll this much by themselves.
    stepUnlessLanded(); stepUnlessLanded(); stepUnlessLanded(); stepUnlessLanded();
    stepUnlessLanded(); stepUnlessLanded(); stepUnlessLanded();
#endif
    steps += STEPS_A_TURN;
  } while (steps < uSteps && !landed);
#endif
  color = clamp((distance(position, from) - uStepColor.x) * uStepColor.y, 0.0, 1.0);

  // Left alone, every float32 orbit falls into a short cycle, and the picture stops improving.
  position += 2.0 * noise;
  return vec3(pixel, color);
}
