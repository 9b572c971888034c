import { compileFlame } from '../../core/flame/flame.ts';
import { boxAround, type Cloud, cornersOf, createCloud, radiusOf } from '../../core/geometry.ts';
import { trimmedRange } from '../../core/numbers.ts';
import { flameGame } from '../../core/reference/flame.ts';
import { type ColoredPoint, hasEscaped, respawn, spawn } from '../../core/reference/particle.ts';
import type { IfsSystem } from '../../core/scene.ts';
import { boxAround3, radiusOf3 } from '../../core/space.ts';
import { countIfFew, DivergenceError, START_COUNT, type Survey, withRoom } from './findings.ts';

const ORBITS = 512;
const SETTLING_STEPS = 96;
const STRIDE = 4;
/** A particle that has just been put back is not yet on the attractor. */
const MIN_AGE = 20;
const MAX_STEPS = 600;
const WARM_UP = 24;
/** Most flames trail off to infinity, so the frame leaves out this share on each side, and then adds some room. */
const TRIM = 0.015;
const ROOM = 1.1;
/** One that is no more than this much larger as a whole is shown whole. */
const COMPACT = 1.4;

export function surveyFlame(system: IfsSystem): Survey {
  const flame = compileFlame(system);
  const anywhere = { starts: createCloud(1), spread: 1 };
  const isLost = ({ x, y, z }: ColoredPoint): boolean => hasEscaped(x, y) || hasEscaped(z, 0);
  const game = flameGame(flame);
  const particles = Array.from({ length: ORBITS }, (_, i) =>
    Object.assign(spawn(anywhere, 1, i), { choice: i % flame.moves.length }),
  );
  const drawn = { x: Number.NaN, y: Number.NaN, z: 0, color: Number.NaN };
  const ages = new Int32Array(ORBITS);
  const starts = {
    ...createCloud(START_COUNT, flame.hasZ),
    color: new Float64Array(START_COUNT),
    choice: new Uint8Array(START_COUNT),
  };
  const shown: number[][] = [[], [], []];

  for (let step = 1, filled = 0; filled < START_COUNT; step++) {
    if (step > MAX_STEPS) {
      throw new DivergenceError(
        'This flame diverges: its points run off to infinity or leave the real numbers. Try smaller weights.',
      );
    }
    const isSampled = step >= SETTLING_STEPS && step % STRIDE === 0;
    for (let i = 0; i < ORBITS && filled < START_COUNT; i++) {
      const particle = particles[i];
      game.step(particle);
      ages[i] = isLost(particle) ? 0 : ages[i] + 1;
      if (ages[i] === 0) respawn(anywhere, particle);
      if (!isSampled) continue;
      const visibility = game.show(particle, drawn);
      if (ages[i] < MIN_AGE) continue;
      starts.x[filled] = particle.x;
      starts.y[filled] = particle.y;
      if (starts.z) starts.z[filled] = particle.z;
      starts.color[filled] = particle.color;
      starts.choice[filled++] = particle.choice;
      if (visibility === 0 || isLost(drawn)) continue;
      shown[0].push(drawn.x);
      shown[1].push(drawn.y);
      shown[2].push(drawn.z);
    }
  }
  const [x, y, z] = shown.map((values) => Float64Array.from(values));
  const sample: Cloud = x.length > 0 ? { x, y, z: starts.z && z } : starts;
  const outline = outlineOf(sample);
  const tolerance = 1e-9 * Math.max(1, radiusOf(boxAround(outline)));
  const roomy = withRoom(outline, tolerance);
  return {
    starts,
    warmUp: WARM_UP,
    outline: flame.hasZ && !roomy.z ? cornersOf(boxAround3(roomy)) : roomy,
    collapsedTo: countIfFew(sample, tolerance),
    flameSample: sample,
  };
}

function outlineOf(sample: Cloud): Cloud {
  const axes = sample.z ? [sample.x, sample.y, sample.z] : [sample.x, sample.y];
  const ranges = axes.map((values) => trimmedRange(values, TRIM));
  const center = ranges.map(([low, high]) => (low + high) / 2);
  const halfSize = ranges.map(([low, high]) => (ROOM * (high - low)) / 2);
  return radiusOf3(sample) < COMPACT * Math.max(...halfSize) ? sample : cornersOf({ center, halfSize });
}
