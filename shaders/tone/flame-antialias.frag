// Filters what flame-tone.frag found each pixel to add and to hide, and lays that over the background.
#include "grade.glsl"

uniform usampler2D uInk;
uniform float uWeights[2];

out vec4 pixel;

void main() {
  vec4 ink = vec4(0.0);
  for (int y = -1; y <= 1; y++) {
    for (int x = -1; x <= 1; x++) {
      ivec2 place = clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), textureSize(uInk, 0) - 1);
      ink += uWeights[abs(x)] * uWeights[abs(y)] * uintBitsToFloat(texelFetch(uInk, place, 0));
    }
  }
  pixel = vec4(laidOverBackground(ink), 1.0);
}
