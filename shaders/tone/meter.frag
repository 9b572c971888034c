// Sums blocks of pixels for the automatic exposure, pass after pass until one texel is left.
#include "density.glsl"

uniform usampler2D uSums;
uniform ivec2 uSourceSize;

out uvec4 blockSums;

vec4 sumsAt(ivec2 texel) {
#if FROM_DENSITY
  float count = densityAt(texel).x;
  float root = sqrt(count);
  float logCount = log(max(count, 1e-9));
  return vec4(count, root, root * logCount, root * logCount * logCount);
#else
  return uintBitsToFloat(texelFetch(uSums, texel, 0));
#endif
}

void main() {
  ivec2 first = ivec2(gl_FragCoord.xy) * METER_BLOCK;
  ivec2 end = min(first + METER_BLOCK, uSourceSize);
  vec4 sums = vec4(0.0);
  for (int y = first.y; y < end.y; y++) {
    for (int x = first.x; x < end.x; x++) sums += sumsAt(ivec2(x, y));
  }
  blockSums = floatBitsToUint(sums);
}
