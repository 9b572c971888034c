// Fractorium's colour curves. A scene's are straight between their points, so the splines are sampled.
import type { Point } from '../../../core/geometry.ts';
import { clamp } from '../../../core/numbers.ts';
import type { Curves } from '../../../core/scene.ts';
import type { Dialect } from '../dialects.ts';
import type { XmlElement } from '../element.ts';

export const CURVE_ATTRIBUTES = { all: 'overall_curve', red: 'red_curve', green: 'green_curve', blue: 'blue_curve' };
export const CURVE_INPUTS = Array.from({ length: 33 }, (_, at) => at / 32);

export function readCurves(flame: XmlElement, dialect: Dialect): Curves | undefined {
  // The older form has all four in one list, with a weight for each point. Apophysis means other curves by it.
  const isOlder = !flame.attributes.has('overall_curve');
  const older = !isOlder || dialect === 'fractorium' ? flame.numbers('curves') : undefined;
  const curves = Object.entries(CURVE_ATTRIBUTES).flatMap(([channel, attribute], at) => {
    const share = (older?.length ?? 0) / 4;
    const points =
      isOlder && older ? pointsIn(older.slice(at * share, (at + 1) * share), 3) : pointsIn(flame.numbers(attribute), 2);
    const outputs = points.length > 1 ? CURVE_INPUTS.map(splineThrough(points)) : CURVE_INPUTS;
    const isStraight = outputs.every((output, n) => Math.abs(output - CURVE_INPUTS[n]) < 0.002);
    return isStraight
      ? []
      : [[channel, outputs.map((output, n) => [CURVE_INPUTS[n], Number(clamp(output, 0, 1).toFixed(4))])]];
  });
  return curves.length > 0 ? Object.fromEntries(curves) : undefined;
}

/** From left to right, with one for each x. */
function pointsIn(numbers: number[] = [], stride: number): Point[] {
  const points = Array.from(
    { length: Math.floor(numbers.length / stride) },
    (_, at): Point => [numbers[stride * at], numbers[stride * at + 1]],
  );
  return [...new Map(points)].sort(([a], [b]) => a - b);
}

/** Cubic between the points. At each inner one, its second derivative is 3/2 of that of the parabola through its neighbours. */
function splineThrough(points: Point[]): (x: number) => number {
  const last = points.length - 1;
  const slope = (at: number): number => (points[at + 1][1] - points[at][1]) / (points[at + 1][0] - points[at][0]);
  const bend = (at: number): number =>
    at === 0 || at === last ? 0 : (3 * (slope(at) - slope(at - 1))) / (points[at + 1][0] - points[at - 1][0]);
  return (input) => {
    const x = clamp(input, points[0][0], points[last][0]);
    const at = Math.max(0, points.findIndex(([right]) => right >= x) - 1);
    const [[left, low], [right, high]] = points.slice(at, at + 2);
    const t = (x - left) / (right - left);
    const sag = (t * (1 - t) * ((2 - t) * bend(at) + (1 + t) * bend(at + 1)) * (right - left) ** 2) / 6;
    return low + t * (high - low) - sag;
  };
}
