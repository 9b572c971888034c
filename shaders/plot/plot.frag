// Blended additively: a count, and either the sums of red, green and blue, or of the colour less 1/2.
#if RGB || SOLID
flat in vec4 vAdded;
#endif

out vec4 added;

void main() {
#if RGB || SOLID
  added = vAdded;
#else
  added = vec4(1.0, COLORED == 1 ? 2.0 * gl_FragCoord.z - 1.0 : 0.0, 0.0, 0.0);
#endif
}
