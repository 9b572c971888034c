// Adds the batch to the totals before its counts stall: at 2,048 in half floats, at 2^24 in float32.
#include "density.glsl"

out uvec4 totals;

void main() {
  totals = floatBitsToUint(densityAt(ivec2(gl_FragCoord.xy)));
}
