// One pass of src/core/reference/tone/smooth.ts.
#include "density.glsl"

uniform int uStride;
uniform float uTolerance;

out uvec4 smoothed;

vec4 gainFrom(int x, int y, vec4 here) {
  ivec2 place = ivec2(gl_FragCoord.xy) + uStride * ivec2(x, y);
  vec4 there = densityAt(place);
  vec4 difference = there - here;
  float points = here.x + there.x;
  float unlike = dot(difference, difference) / (points + float(SMOOTHING_FLOOR));
  float alike = max(0.0, 1.0 - (unlike + SMOOTHING_FADE * points) / uTolerance);
  return place == clamp(place, ivec2(0), uDensitySize - 1) ? alike * alike * difference : vec4(0.0);
}

void main() {
  vec4 here = densityAt(ivec2(gl_FragCoord.xy));
  vec4 sides = gainFrom(-1, 0, here) + gainFrom(1, 0, here) + gainFrom(0, -1, here) + gainFrom(0, 1, here);
  vec4 corners = gainFrom(-1, -1, here) + gainFrom(1, -1, here) + gainFrom(-1, 1, here) + gainFrom(1, 1, here);
  smoothed = floatBitsToUint(here + sides / 8.0 + corners / 16.0);
}
