// The highest count in each block of the batch, which tells how soon it must be folded.
#include "density.glsl"

out uvec4 peak;

void main() {
  ivec2 first = ivec2(gl_FragCoord.xy) * PEAK_BLOCK;
  float highest = 0.0;
  for (int y = 0; y < PEAK_BLOCK; y++) {
    for (int x = 0; x < PEAK_BLOCK; x++) highest = max(highest, densityAt(first + ivec2(x, y)).x);
  }
  peak = uvec4(floatBitsToUint(highest), 0u, 0u, 0u);
}
