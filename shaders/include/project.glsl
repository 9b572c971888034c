// The twin of src/core/reference/project.ts. It follows particle.glsl. Both functions return the pixel and the
// colour to draw, and set `nearness`.
uniform mat4x3 uCamera;
uniform float uPerspective;
uniform float uBlur;
uniform float uFocus;
uniform float uFarthest;
uniform float uDepthScale;
uniform float uFog;
uniform bool uByDepth;

vec3 throughLens(vec3 point, float ownColor) {
#if BLURRED
  float radius = uBlur * (point.z - uFocus) * toUnit(nextBits());
  float angle = 6.28318531 * toUnit(nextBits());
  point.xy += radius * vec2(cos(angle), sin(angle));
#endif
  float fromEye = 1.0 - uPerspective * point.z;
  nearness = (point.z - uFarthest) * uDepthScale;
  float within = clamp(nearness, 0.0, 1.0);
  bool isSeen = fromEye > float(NEAREST) && !isLost(point.xy);
  if (uFog > 0.0) isSeen = toUnit(nextBits()) < mix(1.0, within * within, uFog) && isSeen;
  return isSeen ? vec3(point.xy / fromEye, uByDepth ? within : ownColor) : NOWHERE;
}

vec3 projectSpace(vec3 point, float ownColor) {
  return throughLens(uCamera * vec4(point, 1.0), ownColor);
}
