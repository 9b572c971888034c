// A solid's density, as src/core/reference/tone/solid.ts lays it out.
#include "density.glsl"
#include "nearest.glsl"

out uvec4 density;

void main() {
  ivec2 here = ivec2(gl_FragCoord.xy);
  density = floatBitsToUint(densityAt(here).x * vec4(1.0, nearestColorAt(here), nearnessAt(here), 0.0));
}
