// Steps a map until the point is in the frame.
#include "particle.glsl"
#include "map.glsl"
#include "landing.glsl"

void stepParticle() {
  position = next(position);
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
  noise = grainNoise();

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
  color = colorOfStep(distance(position, from));

  // Left alone, every float32 orbit falls into a short cycle, and the picture stops improving.
  position += 2.0 * noise;
  return vec3(pixel, color);
}
