// What an iterate pass needs in order to start its particles or strands, and to tell when one is lost.

uniform bool uSpawn;
uniform uint uSpawnSeed;
uniform sampler2D uStarts;
uniform float uSpread;
// Above zero, the pass takes this many steps and gives nothing to draw.
uniform int uWarmUp;
uniform mat3x2 uToPixel;

uint random;

uint nextBits() {
  random = advance(random, uint(gl_VertexID));
  return bitsOf(random);
}

ivec2 inTable(int at) {
  return ivec2(at & (TABLE_WIDTH - 1), at >> TABLE_WIDTH_BITS);
}

// Compares bits, since a compiler may assume that no float is NaN.
bool isLost(vec2 point) {
  return (floatBitsToUint(abs(point.x) + abs(point.y)) & 0x7fffffffu) >= floatBitsToUint(1e10);
}
