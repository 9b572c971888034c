// The twin of src/core/reference/tone/flame-tone.ts.
#include "density.glsl"
#include "grade.glsl"

uniform float uPerCount;
uniform float uBrightness;
uniform float uGamma;
uniform float uThreshold;
uniform float uVibrancy;
uniform float uHighlightPower;
uniform vec3 uBalance;
uniform float uLowDensity;
uniform float uBackgroundCover;
uniform int uFilterReach;
uniform float uFilter[MAX_FILTER_REACH + 1];

vec4 lightAt(ivec2 place) {
  vec4 density = densityAt(place);
  float amount = max(0.0, density.x + uLowDensity * min(density.x, 1.0) / (max(density.x, 1.0) + 1.0)) * uPerCount;
  // Adding a tiny amount to 1 would lose it, and a high gamma would show that.
  float light = amount < 1e-3 ? amount * (1.0 - 0.5 * amount) : log(1.0 + amount);
  return density.x > 0.0 ? density * (uBrightness * light / density.x) : vec4(0.0);
}

float curved(float light) {
  return light > 0.0 ? pow(light, 1.0 / uGamma) : 0.0;
}

vec4 inkOf() {
  vec4 light = vec4(0.0);
  for (int y = -uFilterReach; y <= uFilterReach; y++) {
    for (int x = -uFilterReach; x <= uFilterReach; x++) light += uFilter[abs(x)] * uFilter[abs(y)] * lightAt(ivec2(gl_FragCoord.xy) + ivec2(x, y));
  }
  if (light.x <= 0.0) return vec4(0.0);
  light.yzw *= uBalance;

  float alpha = curved(light.x);
  if (light.x < uThreshold) alpha = mix(light.x / uThreshold * curved(uThreshold), alpha, light.x / uThreshold);
  vec3 color = light.yzw * (uVibrancy * alpha / light.x);
  float peak = max(color.r, max(color.g, color.b));
  if (peak > 1.0 && uHighlightPower >= 0.0) color = mix(vec3(1.0), color / peak, pow(peak, -uHighlightPower));
  else if (peak > 1.0) color = mix(color / peak, color, min(1.0, -uHighlightPower));
  color += (1.0 - uVibrancy) * vec3(curved(light.y), curved(light.z), curved(light.w));
  return vec4(color, min(uBackgroundCover * alpha, 1.0));
}

#if ANTIALIASED
// For flame-antialias.frag to finish.
out uvec4 ink;

void main() {
  ink = floatBitsToUint(clamp(inkOf(), 0.0, 1.0));
}
#else
out vec4 pixel;

void main() {
  pixel = vec4(laidOverBackground(inkOf()), 1.0);
}
#endif
