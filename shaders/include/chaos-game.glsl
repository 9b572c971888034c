// One step of an affine IFS. It follows words.glsl.
#if SPACE
// With a z, 256 transforms would fill all of a block that a phone must offer, so they are a table of words.
uniform usampler2D uTransformWords;
uniform int uTransformWordsGuideShift;

void stepParticle() {
  uint word = findWord(uTransformWords, uTransformWordsGuideShift, nextBits());
  Point point = applyWord(uTransformWords, word, particlePoint());
  position = point.xy;
  positionZ = point.z;
  color = point.w;
  choice = float(word);
}
#else
struct Transform {
  vec4 linear;
  vec2 shift;
  float color;
  float colorKept;
  // x is the first 32-bit draw that picks this transform.
  uvec4 interval;
};

// A block, since 256 transforms would not fit in the plain uniforms that a phone must offer.
layout(std140) uniform Transforms {
  Transform uTransforms[MAX_TRANSFORMS];
};
uniform int uLastTransform;

void stepParticle() {
  uint bits = nextBits();
  int low = 0;
  for (int high = uLastTransform; low < high;) {
    int middle = (low + high + 1) >> 1;
    bool reached = uTransforms[middle].interval.x <= bits;
    low = reached ? middle : low;
    high = reached ? high : middle - 1;
  }
  vec4 linear = uTransforms[low].linear;
  position = linear.xy * position.x + linear.zw * position.y + uTransforms[low].shift;
  color = mix(uTransforms[low].color, color, uTransforms[low].colorKept);
  choice = float(low);
}

vec3 project(Point point) {
  return vec3(uToPixel * vec3(point.xy, 1.0), point.z);
}
#endif
