// The frame of every iterate pass. The shader that includes it defines the two functions declared below.
#include "random.glsl"
#include "starts.glsl"

layout(location = 0) in vec4 aState;
layout(location = 1) in uint aRandom;

out vec4 vState;
flat out uint vRandom;
out vec3 vPlotted;

#if SPACE
// The particle's z, and how near the point that it gave is.
layout(location = 3) in vec2 aSpace;
out vec2 vSpace;
#endif

uniform bool uStartsHaveZ;
// A young orbit that escapes is not replaced, since its successor would be younger still.
uniform bool uIsYoung;
// The share of the particles that leave out the last step of warming up.
uniform float uShortShare;

const vec3 NOWHERE = vec3(-1e9, -1e9, 0.0);

vec2 position;
// Both are kept only if SPACE.
float positionZ = 0.0;
float nearness = 0.0;
float color;
float choice;

void stepParticle();
// Moves the particle, and returns the pixel and the colour to draw.
vec3 samplePoint();

void respawn() {
  int index = int(nextBits() % uint(START_COUNT));
  vec4 start = texelFetch(uStarts, inTable(index), 0);
  position = start.xy;
  position.x += uSpread * (2.0 * toUnit(nextBits()) - 1.0);
  position.y += uSpread * (2.0 * toUnit(nextBits()) - 1.0);
#if SPACE
  positionZ = 0.0;
  if (uStartsHaveZ) {
    positionZ = texelFetch(uStarts, inTable(START_COUNT + (index >> 2)), 0)[index & 3];
    positionZ += uSpread * (2.0 * toUnit(nextBits()) - 1.0);
  }
#endif
  color = start.z;
  choice = start.w;
}

void main() {
  position = aState.xy;
#if SPACE
  positionZ = aSpace.x;
#endif
  color = aState.z;
  choice = aState.w;
  random = aRandom;
  if (uSpawn) random = hash(uSpawnSeed, uint(gl_VertexID));
  if (uSpawn || (isLost(position) && !uIsYoung)) respawn();

  vPlotted = NOWHERE;
  int steps = uWarmUp - int(toUnit(uint(gl_VertexID + 1) * 2654435769u) < uShortShare);
  for (int n = 0; n < steps; n++) stepParticle();
  if (uWarmUp == 0) vPlotted = samplePoint();
  if (isLost(position)) vPlotted = NOWHERE;

  vState = vec4(position, color, choice);
#if SPACE
  vSpace = vec2(positionZ, nearness);
#endif
  vRandom = random;
  gl_Position = vec4(0.0, 0.0, 0.0, 1.0);
  gl_PointSize = 1.0;
}
