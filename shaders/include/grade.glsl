// The twin of src/core/reference/tone/grade.ts.

uniform vec3 uBackground;
uniform bool uIsGraded;
uniform float uSaturation;
// Here it holds the colour curves.
uniform sampler2D uRamp;

vec3 graded(vec3 color) {
  if (!uIsGraded) return color;
  color = clamp(color, 0.0, 1.0);
  float low = min(color.r, min(color.g, color.b));
  float high = max(color.r, max(color.g, color.b));
  float room = 1.0 - abs(low + high - 1.0);
  float stretch = high - low < float(LEAST_CHROMA) ? 1.0 : clamp(high - low + (uSaturation - 1.0) * room, 0.0, room) / (high - low);
  int last = textureSize(uRamp, 0).x - 1;
  vec3 place = max(mix(vec3(0.5 * (low + high)), color, stretch), 0.0) * float(last);
  for (int at = 0; at < 3; at++) {
    int stop = min(int(place[at]), last - 1);
    color[at] = mix(texelFetch(uRamp, ivec2(stop, 0), 0)[at], texelFetch(uRamp, ivec2(stop + 1, 0), 0)[at], place[at] - float(stop));
  }
  return color;
}

// From the colour that a flame's pixel adds, and how much background it hides.
vec3 laidOverBackground(vec4 ink) {
  return graded(ink.a > 0.0 ? (256.0 * ink.rgb - 0.5) / 255.0 + (1.0 - ink.a) * uBackground : uBackground);
}
