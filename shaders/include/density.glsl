// Totals are float32 kept in integer textures, which every WebGL2 device can draw to.

uniform sampler2D uBatch;
uniform usampler2D uTotals;
uniform bool uHasBatch;
uniform bool uHasTotals;
uniform bool uIsRgb;
uniform ivec2 uDensitySize;

// The number of points in a pixel, and the sums of their colours. Outside, it is the nearest pixel's.
vec4 densityAt(ivec2 pixel) {
  pixel = clamp(pixel, ivec2(0), uDensitySize - 1);
  vec4 density = vec4(0.0);
  if (uHasBatch) density = texelFetch(uBatch, pixel, 0);
  if (!uIsRgb) density.y += 0.5 * density.x;
  if (uHasTotals) density += uintBitsToFloat(texelFetch(uTotals, pixel, 0));
  return uIsRgb ? density : vec4(density.xy, 0.0, 0.0);
}
