import { pixelMatrix, zoomOf } from '../core/camera.ts';
import { intervalStarts } from '../core/choice.ts';
import {
  type Box,
  boxAround,
  cloudOf,
  compose,
  identity,
  invert,
  type Matrix,
  mapCloud,
  meanStretch,
  radiusOf,
  regularPolygon,
} from '../core/geometry.ts';
import { Recent } from '../core/memo.ts';
import { powerOfTwoAbove } from '../core/numbers.ts';
import { hash, randomBits } from '../core/random.ts';
import type { IfsSystem, Stage } from '../core/scene.ts';
import { type Branch, branchesOf, inCoordinates, matrixOf, paintOf, visibilityOf } from '../core/systems/ifs.ts';
import { coverWindow } from './cover.ts';
import type { IfsPlan, Job } from './plan.ts';
import type { Survey } from './survey/survey.ts';
import { type Level, splitterOf, type WordTree } from './word.ts';
import { toWordTable, type WordTable } from './word-table.ts';

/** Together they make 2^24 strata, and each takes a millisecond or two to build. */
const WORDS = 4096;
/** A live frame must be planned within a few milliseconds. */
const LIVE_WORDS = 512;

/** In each of a plan's tables. */
export function wordsFor({ framePoints }: Job): number {
  return framePoints ? LIVE_WORDS : WORDS;
}

/** The whole attractor in words. It doesn't depend on the view, so it is kept for the next plan. */
export const innerTables = new Recent<WordTable>(8);

export function planIfs(job: Job, system: IfsSystem, resampling: number): IfsPlan {
  const found = job.survey;
  const { stage } = system;
  const toWorld = particleCoordinates(system.final && found.bounds ? found.bounds : boxAround(found.outline));
  const fromWorld = invert(toWorld);
  const worldBranches = branchesOf(system);
  const branches = inCoordinates(worldBranches, toWorld);
  const plan: IfsPlan = {
    kind: stage ? 'stage' : 'ifs',
    job,
    branches,
    intervals: intervalStarts(branches.map(({ share }) => share)),
    corners: mapCloud(fromWorld, cloudOf(regularPolygon(stage?.sides ?? 2))),
    starts: mapCloud(fromWorld, found.starts),
    spread: 0,
    warmUp: found.warmUp,
    steps: stage?.depth ?? 1,
    toPixel: compose(pixelMatrix(job.frame, [toWorld[4], toWorld[5]]), [toWorld[0], 0, 0, toWorld[3], 0, 0]),
    thinned: false,
    lifetime: Infinity,
    logMass: 0,
  };
  if (job.plain) return plan;

  const tree = viewTree(job, system, worldBranches, found);
  const { words, thinned, logMass } = coverWindow(
    splitterOf(tree),
    wordsFor(job),
    randomBits(hash(job.seed, resampling)),
  );
  const outer = toWordTable(words, toWorld);
  const inner = stage
    ? undefined
    : innerTables.get(JSON.stringify([system, wordsFor(job)]), () => innerTable(branches, wordsFor(job)));
  return { ...plan, outer, thinned, logMass, inner };
}

/**
 * Particles live near the origin at a size near 1, so that float32 serves an attractor of any size
 * and place. Powers of two keep exact what was exact, such as a stem on x = 0.
 */
function particleCoordinates(box: Box): Matrix {
  const scale = powerOfTwoAbove(2 * radiusOf(box));
  const [x, y] = box.center.map((middle) => Math.round(middle / scale) * scale);
  return [scale, 0, 0, scale, x, y];
}

function viewTree(
  { frame, brush }: Job,
  system: IfsSystem,
  branches: readonly Branch[],
  { outline, bounds }: Survey,
): WordTree {
  const levelAt = levelsOf(branches, bounds, system.stage);
  const root = system.final ? compose(pixelMatrix(frame), matrixOf(system.final)) : pixelMatrix(frame);
  // Opacity belongs to the last transform that a point takes, which is the first of its word.
  const seen = branches.map((branch, index) => ({
    ...branch,
    share: branch.share * visibilityOf(system.transforms[index]),
  }));
  const first = { branches: seen.filter(({ share }) => share > 0), bounds };
  const [x, y] = [frame.width / 2, frame.height / 2];
  return {
    root,
    rootPaint: paintOf(system),
    levelAt: (level) => (level === 0 && !system.stage ? first : levelAt(level)),
    window: { center: [x, y], halfSize: [x + brush.radius, y + brush.radius] },
    tintingStretch: meanStretch(root) / Math.max(1, zoomOf(frame, outline)),
  };
}

function innerTable(branches: readonly Branch[], words: number): WordTable {
  const everywhere: Box = { center: [0, 0], halfSize: [Infinity, Infinity] };
  const tree = { root: identity(), levelAt: levelsOf(branches), window: everywhere, tintingStretch: 1 };
  return toWordTable(coverWindow(splitterOf(tree), words, randomBits(0)).words, identity());
}

/**
 * An attractor has the same branches at every level. A stage has them down to its depth, then the
 * sides of its shape, and then halves of a side for ever, so that one can zoom into a line.
 */
function levelsOf(all: readonly Branch[], bounds?: Box, stage?: Stage): WordTree['levelAt'] {
  const transforms: Level = { branches: all.filter(({ share }) => share > 0), bounds };
  if (!stage) return () => transforms;

  const corners = regularPolygon(stage.sides);
  const sideMaps = corners.map(([x, y], side): Matrix => {
    const [nextX, nextY] = corners[(side + 1) % corners.length];
    return [nextX - x, nextY - y, y - nextY, nextX - x, x, y];
  });
  const evenly = (maps: Matrix[]): Branch[] =>
    maps.map((matrix) => ({ matrix, share: 1 / maps.length, color: 0.5, colorKept: 1 }));
  const sides: Level = {
    // A segment's second side is only its first, backwards.
    branches: evenly(stage.sides === 2 ? sideMaps.slice(0, 1) : sideMaps),
    bounds: boxAround(cloudOf(corners)),
  };
  const halves: Level = {
    branches: evenly([0, 0.5].map((x): Matrix => [0.5, 0, 0, 0.5, x, 0])),
    bounds: { center: [0.5, 0], halfSize: [0.5, 0] },
  };
  return (level) => (level < stage.depth ? transforms : level === stage.depth ? sides : halves);
}
