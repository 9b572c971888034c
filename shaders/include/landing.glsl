// For a shader that steps until its point is in the frame, up to uSteps times.
uniform int uSteps;
uniform vec2 uSize;
uniform float uBrushRadius;
uniform vec2 uOrigin;

bool hasLanded(vec2 pixel) {
  return all(lessThan(abs(pixel - 0.5 * uSize), 0.5 * uSize + uBrushRadius));
}
