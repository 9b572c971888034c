import { meanStretch } from '../../core/geometry.ts';
import type { FormulaPlan } from '../../plan/plan.ts';
import { loadCamera, loadStarts } from '../tables.ts';
import type { Wasm } from '../wasm/instance.ts';
import type { Stepper } from './sampler.ts';

/** With fewer float32 values than this across a pixel, some pixels would get visibly more of them than others. */
const LEAST_GRAINS = 256;

export function mapStepper(wasm: Wasm, plan: FormulaPlan): Stepper {
  const { kernels } = wasm;
  const { map, origin, grain } = plan;
  const [shortest, scale] = plan.stepColor;
  // The plain game must see the same points from any view, so the view has no say in its precision.
  const isWide = plan.job.plain || LEAST_GRAINS * grain * meanStretch(plan.toPixel) > 1;
  const formula = wasm.formula([map.code, isWide ? 'wide map' : 'map']);
  const params = wasm.put(isWide ? map.params : Float32Array.from(map.params));
  const camera = loadCamera(wasm, plan.toPixel, isWide ? [0, 0] : origin);
  const [points, narrowBefore] = [wasm.takeBlock(), wasm.takeBlock()];
  // Each step reads one block and fills the other, so that the place before it is still there for the colour.
  const blocks = [wasm.takeBlock(), wasm.takeBlock()];
  loadStarts(wasm, plan, isWide);

  const step = (count: number): void => {
    blocks.reverse();
    formula(blocks[1], blocks[0], params, 0, (isWide ? 8 : 4) * count);
  };
  return {
    points,
    get particles() {
      return blocks[0];
    },
    spawn(count, seed) {
      kernels.spawn(blocks[0], count, seed);
      // Only a particle that starts again makes a draw, so each block can have generators of its own.
      kernels.spawn(blocks[1], count, ~seed);
    },
    step,
    sample(count, _, noise) {
      if (!isWide) kernels.jitter(blocks[0], count, noise, 2 * grain);
      step(count);
      if (isWide) {
        kernels.narrow(blocks[0], points, count, origin[0], origin[1]);
        kernels.narrow(blocks[1], narrowBefore, count, origin[0], origin[1]);
      }
      const [now, before] = isWide ? [points, narrowBefore] : blocks;
      kernels.colorBySteps(before, now, count, shortest, scale);
      kernels.project(camera, now, points, count);
    },
  };
}
