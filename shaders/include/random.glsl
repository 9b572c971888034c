// The twin of src/core/random.ts.

uint advance(uint state, uint stream) {
  return state * 747796405u + ((stream << 1) | 1u);
}

uint bitsOf(uint state) {
  uint word = ((state >> ((state >> 28) + 4u)) ^ state) * 277803737u;
  return (word >> 22) ^ word;
}

uint hash(uint seed, uint index) {
  return bitsOf(advance(seed ^ bitsOf(advance(index, 0u)), 1u));
}

float toUnit(uint bits) {
  return float(bits >> 8) * (1.0 / 16777216.0);
}
