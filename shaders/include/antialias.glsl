// The twin of src/core/reference/tone/antialias.ts. It needs density.glsl.

uniform float uSpread;

struct Edge {
  float low;
  float high;
  float coverage;
};

// The counts to the left, to the right, above and below.
vec4 countsAround(ivec2 pixel, int away) {
  ivec2 across = ivec2(away, 0);
  ivec2 down = ivec2(0, away);
  return vec4(densityAt(pixel - across).x, densityAt(pixel + across).x, densityAt(pixel - down).x, densityAt(pixel + down).x);
}

// A pixel that is all one part is wholly covered.
Edge edgeAt(ivec2 pixel, float count) {
  vec4 near = countsAround(pixel, 1);
  vec4 far = countsAround(pixel, 2);
  float low = min(min(near.x, near.y), min(near.z, near.w));
  float peak = max(max(near.x, near.y), max(near.z, near.w));
  vec2 gathered = near.xz + count + near.yw - 2.0 * max(far.xz, far.yw);
  float high = low + max(max(gathered.x, gathered.y) - low, STEP_SHARE * (peak - low)) / uSpread;
  if (low < count && count < high) return Edge(low / count, high / count, (count - low) / (high - low));
  return Edge(1.0, 1.0, 1.0);
}
