import { boxAround, cloudOf, type Matrix, meanStretch, regularPolygon } from '../../core/geometry.ts';
import type { Stage } from '../../core/scene.ts';
import type { AnyMatrix, Branch } from '../../core/systems/ifs.ts';
import type { Level } from './word.ts';

/** A stage has the transforms down to its depth, then the sides of its shape, and then halves of a side for ever. */
export function stageLevels(transforms: Level<AnyMatrix>, stage: Stage): (level: number) => Level<AnyMatrix> {
  const corners = regularPolygon(stage.sides);
  const sideMaps = corners.map(([x, y], side): Matrix => {
    const [nextX, nextY] = corners[(side + 1) % corners.length];
    return [nextX - x, nextY - y, y - nextY, nextX - x, x, y];
  });
  const evenly = (maps: Matrix[]): Branch<Matrix>[] =>
    maps.map((matrix) => ({ matrix, stretch: meanStretch(matrix), share: 1 / maps.length, color: 0.5, colorKept: 1 }));
  const sides: Level<Matrix> = {
    // A segment's second side is only its first, backwards.
    branches: evenly(stage.sides === 2 ? sideMaps.slice(0, 1) : sideMaps),
    bounds: boxAround(cloudOf(corners)),
  };
  const halves: Level<Matrix> = {
    branches: evenly([0, 0.5].map((x): Matrix => [0.5, 0, 0, 0.5, x, 0])),
    bounds: { center: [0.5, 0], halfSize: [0.5, 0] },
  };
  return (level) => (level < stage.depth ? transforms : level === stage.depth ? sides : halves);
}
