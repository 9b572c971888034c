// Picks the pixels that histogram equalisation goes by. The twin of src/core/reference/tone/equalize.ts.
#include "density.glsl"

out uvec4 picked;

void main() {
  picked = floatBitsToUint(densityAt((2 * ivec2(gl_FragCoord.xy) + 1) * uDensitySize / (2 * LATTICE_SIDE)));
}
