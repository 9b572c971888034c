import { choose, intervalStarts } from '../../core/choice.ts';
import { applyAffine, boxAround, cloudOf, createCloud, radiusOf, regularPolygon } from '../../core/geometry.ts';
import { randomBits, toUnit } from '../../core/random.ts';
import type { IfsSystem, Stage } from '../../core/scene.ts';
import { branchesOf, SPACE_2D } from '../../core/systems/ifs-space.ts';
import { countIfFew, DivergenceError, START_COUNT, type Survey, toleranceIn, withRoom } from './findings.ts';
import { invariantHull } from './hull.ts';

export function surveyStage(system: IfsSystem, { depth, sides }: Stage): Survey {
  const branches = branchesOf(SPACE_2D, system);
  const maps = branches.map(({ matrix }) => matrix);
  const intervals = intervalStarts(branches.map(({ share }) => share));
  const corners = regularPolygon(sides);
  const random = randomBits(1);

  const cloud = createCloud(START_COUNT);
  for (let i = 0; i < START_COUNT; i++) {
    const [from, to] = [corners[i % sides], corners[(i + 1) % sides]];
    // Half of the points are corners, since corners are what stick out.
    const along = Math.max(0, 2 * toUnit(random()) - 1);
    const point = { x: from[0] + along * (to[0] - from[0]), y: from[1] + along * (to[1] - from[1]) };
    for (let level = 0; level < depth; level++) applyAffine(maps[choose(intervals, random())], point);
    cloud.x[i] = point.x;
    cloud.y[i] = point.y;
  }

  const box = boxAround(cloud);
  if (!(radiusOf(box) + Math.hypot(...box.center) < 1e9)) {
    throw new DivergenceError(
      'This stage diverges: it has grown too large to draw. Lower the depth, or bring a, b, c and d nearer to zero.',
    );
  }
  const tolerance = toleranceIn(box);
  return {
    starts: cloud,
    warmUp: 0,
    outline: withRoom(cloud, tolerance),
    collapsedTo: countIfFew(cloud, tolerance),
    bounds: invariantHull(maps, cloudOf(corners))?.bounds,
  };
}
