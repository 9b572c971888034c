// Shows the newest tone-mapped frame, and over it an older and better one, each moved to the present view.
uniform sampler2D uFresh;
uniform mat3x2 uToFresh;
uniform sampler2D uKept;
uniform mat3x2 uToKept;
uniform float uKeptOpacity;
uniform vec3 uBackground;
uniform float uHeight;

out vec4 pixel;

bool covers(vec2 place) {
  return all(lessThanEqual(abs(place - 0.5), vec2(0.5)));
}

void main() {
  vec3 here = vec3(gl_FragCoord.x, uHeight - gl_FragCoord.y, 1.0);
  vec2 inFresh = uToFresh * here;
  vec2 inKept = uToKept * here;
  pixel = vec4(covers(inFresh) ? textureLod(uFresh, inFresh, 0.0).rgb : uBackground, 1.0);
  if (uKeptOpacity > 0.0 && covers(inKept)) {
    pixel.rgb = mix(pixel.rgb, textureLod(uKept, inKept, 0.0).rgb, uKeptOpacity);
  }
}
