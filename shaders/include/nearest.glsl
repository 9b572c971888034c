// Reads the depth buffer that plot.vert fills.
uniform sampler2D uDepths;
uniform sampler2D uNearestColors;

// -0.5 where there is no point.
float nearnessAt(ivec2 pixel) {
  return 2.0 * texelFetch(uDepths, pixel, 0).x - 0.5;
}

float nearestColorAt(ivec2 pixel) {
  return texelFetch(uNearestColors, pixel, 0).y;
}
