// The twin of src/core/reference/tone/solid.ts.
#include "density.glsl"
#include "nearest.glsl"

uniform sampler2D uRamp;
uniform vec3 uBackground;
uniform bool uByPath;
uniform float uGain;
uniform float uGamma;
uniform float uRelief;
uniform vec3 uLight;
uniform float uOcclusion;
uniform float uFog;
uniform float uReach;
uniform vec2 uSlopeTaps[SLOPE_TAPS];
uniform vec2 uShadowTaps[SHADOW_TAPS];

out vec4 pixel;

bool isInside(ivec2 at) {
  return at == clamp(at, ivec2(0), uDensitySize - 1);
}

float heightAt(ivec2 at) {
  float nearness = nearnessAt(clamp(at, ivec2(0), uDensitySize - 1));
  return isInside(at) && nearness > -0.5 ? uRelief * nearness : -1e30;
}

float countAt(ivec2 at) {
  return isInside(at) ? densityAt(at).x : 0.0;
}

vec2 slopeAt(ivec2 here, float own) {
  mat2 spread = mat2(0.5);
  vec2 rises = vec2(0.0);
  for (int n = 0; n < SLOPE_TAPS; n++) {
    vec2 tap = uSlopeTaps[n];
    float near = inversesqrt(dot(tap, tap));
    float rise = max(heightAt(here + ivec2(tap)) - own, -1e6) * near;
    float cliff = rise * rise / float(CLIFF * CLIFF);
    float weight = near * near / (1.0 + cliff * cliff);
    spread += weight * outerProduct(tap, tap);
    rises += weight * tap * rise / near;
  }
  return inverse(spread) * rises;
}

float opennessAt(ivec2 here, float own, vec2 slope) {
  float hidden = 0.0;
  for (int n = 0; n < SHADOW_TAPS; n++) {
    vec2 tap = uShadowTaps[n];
    float near = inversesqrt(dot(tap, tap));
    float above = max(0.0, heightAt(here + ivec2(tap)) - own - max(0.0, dot(slope, tap)));
    float rise = above * near;
    float weight = 1.0 + dot(tap, uLight.xy) * near;
    hidden += weight * rise * inversesqrt(1.0 + rise * rise) / (1.0 + above / (12.0 * uReach));
  }
  return exp(-4.0 * uOcclusion * hidden / float(SHADOW_TAPS));
}

void main() {
  ivec2 here = ivec2(gl_FragCoord.xy);
  float count = densityAt(here).x;
  pixel = vec4(uBackground, 1.0);

  const ivec2 ACROSS = ivec2(1, 0);
  const ivec2 DOWN = ivec2(0, 1);
  vec2 before = vec2(heightAt(here - ACROSS), heightAt(here - DOWN));
  vec2 after = vec2(heightAt(here + ACROSS), heightAt(here + DOWN));
  vec2 lower = min(before, after);
  vec2 higher = max(before, after);
  float own = max(heightAt(here), min(max(lower.x, lower.y), min(higher.x, higher.y)));
  if (own < -1e29) return;
  float fullest = 0.0;
  if (count == 0.0 || min(lower.x, lower.y) < -1e29) {
    fullest = max(max(countAt(here - ACROSS), countAt(here + ACROSS)), max(countAt(here - DOWN), countAt(here + DOWN)));
  }
  float covered = fullest < float(THIN) ? 1.0 : min(1.0, count / (float(COVERED) * fullest));
  vec2 slope = slopeAt(here, own);
  float open = opennessAt(here, own, slope);

  vec3 normal = normalize(vec3(-slope, 1.0));
  float glint = pow(max(1e-3, dot(normal, normalize(uLight + vec3(0.0, 0.0, 1.0)))), float(SHININESS));
  float level = pow(uGain * open * (float(AMBIENT) + float(DIFFUSE) * max(0.0, dot(normal, uLight))), 0.6 / uGamma);

  ivec2 source = count > 0.0 ? here : before.x > -1e29 ? here - ACROSS : here + ACROSS;
  float within = clamp(own / uRelief, 0.0, 1.0);
  float place = clamp(uByPath ? nearestColorAt(source) : level, 0.0, 1.0) * float(RAMP_SIZE - 1);
  vec3 color = mix(texelFetch(uRamp, ivec2(place, 0), 0).rgb, texelFetch(uRamp, ivec2(ceil(place), 0), 0).rgb, fract(place));
  color = min(color * level + float(GLOSS) * open * glint, 1.0);
  pixel.rgb = mix(uBackground, color, covered * mix(1.0, within * within, uFog));
}
