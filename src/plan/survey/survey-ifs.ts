import { choose, intervalStarts } from '../../core/choice.ts';
import {
  type Bounds,
  type Cloud,
  createCloud,
  joinClouds,
  type Matrix,
  maxStretch,
  radiusOf,
} from '../../core/geometry.ts';
import { clamp } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { spawn } from '../../core/reference/particle.ts';
import type { IfsSystem } from '../../core/scene.ts';
import { type Matrix3, maxStretch3 } from '../../core/space.ts';
import type { AnyMatrix } from '../../core/systems/ifs.ts';
import { isIfs3d } from '../../core/systems/ifs-3d.ts';
import { branchesOf, SPACE_2D, SPACE_3D, type Space } from '../../core/systems/ifs-space.ts';
import { provedBounds } from './bounds-3d.ts';
import {
  countIfFew,
  DivergenceError,
  START_COUNT,
  type Survey,
  toleranceIn,
  withoutOutliers,
  withRoom,
} from './findings.ts';
import { invariantHull } from './hull.ts';

/** The start counts as forgotten once the steps have shrunk every length by this, several times over. */
export const SHRINK = 1e-4;
const SHRINKS = 8;
/** Enough for a contraction of 0.9999 a step, in a few tens of milliseconds. */
const MAX_SETTLING_STEPS = 1_500_000;
/** Over those steps, rounding alone never shrinks a length to this. */
const BARELY_SHRUNK = 1 - 1e-6;
const MAX_WARM_UP = 16_384;
const MAX_STRIDE = 128;

interface Extent {
  readonly bounds?: Bounds;
  /** Points from all over the attractor, where its bounds show that it has no far outliers. */
  readonly shape?: Cloud;
  /** The corners of a polygon that fits it closely. */
  readonly polygon?: Cloud;
}

interface SurveySpace<M> extends Space<M> {
  /** What the transforms must shrink, and the numbers that say by how much, in a message's words. */
  readonly names: readonly [space: string, coefficients: string];
  maxStretch(map: M): number;
  /** Framing and `surprise` depend on these very draws. */
  random(): Random;
  /** Lopsided weights can hide most of a bounded attractor from a short run. `sampleEvenly` shows it. */
  extentOf(maps: readonly M[], starts: Cloud, sampleEvenly: () => Cloud): Extent;
}

const IN_2D: SurveySpace<Matrix> = {
  ...SPACE_2D,
  names: ['the plane', 'a, b, c and d'],
  maxStretch,
  random: () => new Random(1, 0),
  extentOf(maps, { x, y }, sampleEvenly) {
    const hull = invariantHull(maps, { x: x.slice(-1), y: y.slice(-1) });
    return { ...hull, shape: hull?.polygon && sampleEvenly() };
  },
};

const IN_3D: SurveySpace<Matrix3> = {
  ...SPACE_3D,
  names: ['space', 'their matrices'],
  maxStretch: maxStretch3,
  random: () => spawn({ starts: createCloud(1, true), spread: 0 }, 1, 0).random,
  extentOf(maps, starts, sampleEvenly) {
    const bounds = provedBounds(maps, starts);
    return { bounds, shape: bounds && joinClouds([starts, sampleEvenly()]) };
  },
};

export function surveyIfs(system: IfsSystem): Survey {
  const space: SurveySpace<AnyMatrix> = isIfs3d(system) ? IN_3D : IN_2D;
  const branches = branchesOf(space, system).filter(({ share }) => share > 0);
  const maps = branches.map(({ matrix }) => matrix);
  const orbit = new Orbit(space, maps, intervalStarts(branches.map(({ share }) => share)));
  const memory = orbit.settle();
  const starts = orbit.sample(clamp(Math.ceil(memory / 64), 1, MAX_STRIDE));
  if (!(radiusOf(space.boxAround(starts)) < 1e30)) throw divergence(space);

  const {
    bounds,
    polygon,
    shape = withoutOutliers(starts),
  } = space.extentOf(maps, starts, () => {
    orbit.intervals = intervalStarts(maps.map(() => 1));
    return orbit.sample(1);
  });
  const tolerance = toleranceIn(space.boxAround(shape));
  const collapsedTo = countIfFew(shape, tolerance);
  return {
    starts,
    warmUp: clamp(Math.ceil(memory), 16, MAX_WARM_UP),
    outline: polygon && !collapsedTo ? polygon : withRoom(shape, tolerance),
    collapsedTo,
    bounds,
  };
}

function divergence({ names: [space, coefficients] }: SurveySpace<AnyMatrix>, isSlow = false): DivergenceError {
  const cause = isSlow
    ? `This system's transforms shrink ${space} too slowly: the points would take millions of steps to settle.`
    : `This system diverges: on average its transforms do not shrink ${space}, so the points never settle.`;
  return new DivergenceError(
    `${cause} Bring ${coefficients} nearer to zero, or give the shrinking transforms more weight.`,
  );
}

/** One orbit of the chaos game. */
class Orbit {
  x = 0;
  y = 0;
  z = 0;
  private readonly random: Random;

  constructor(
    private readonly space: SurveySpace<AnyMatrix>,
    private readonly maps: readonly AnyMatrix[],
    public intervals: Uint32Array,
  ) {
    this.random = space.random();
  }

  /** Steps until the start is forgotten. Returns the mean number of steps that one SHRINK takes. */
  settle(): number {
    const { space } = this;
    let product = space.scaling(1);
    let shrinks = 0;
    for (let steps = 1; steps <= MAX_SETTLING_STEPS; steps++) {
      product = space.compose(this.step(), product);
      let size = 0;
      for (let at = 0; at < space.axes * space.axes; at++) size += Math.abs(product[at]);
      if (!(size < 1e30)) throw divergence(space);
      if (size > SHRINK) continue;
      if (++shrinks === SHRINKS) return steps / shrinks;
      product = space.scaling(1);
    }
    throw divergence(space, SHRINK ** shrinks * space.maxStretch(product) < BARELY_SHRUNK);
  }

  sample(stride: number): Cloud {
    const cloud = createCloud(START_COUNT, this.space.axes === 3);
    for (let i = 0; i < START_COUNT; i++) {
      for (let n = 0; n < stride; n++) this.step();
      cloud.x[i] = this.x;
      cloud.y[i] = this.y;
      if (cloud.z) cloud.z[i] = this.z;
    }
    return cloud;
  }

  private step(): AnyMatrix {
    const map = this.maps[choose(this.intervals, this.random.bits())];
    this.space.apply(map, this);
    return map;
  }
}
