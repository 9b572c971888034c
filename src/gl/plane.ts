import { toGlsl } from '../core/formula/glsl.ts';
import { compileMap, familyOf } from '../core/systems/map.ts';
import { Orbits } from '../plan/survey/orbits.ts';
import { PLANE, type Plane } from '../plan/survey/plane.ts';
import { Queue } from './device/queue.ts';
import { readCover } from './device/read-back.ts';
import { coverProgram } from './device/target.ts';
import { offscreenDevice } from './offscreen.ts';

/** The twin of `planeOnCpu`. It is one draw, so ask for a few rows at a time. Throws a NoWebGlError. */
export async function planeOnGpu({ system, axes, first, step, columns, rows }: Plane): Promise<Float32Array> {
  const { gl, programs } = offscreenDevice();
  const map = compileMap(system);
  const FORMULAS = toGlsl(map.code, (index) => `param(${index})`);
  const program = await programs.get(coverProgram('iterate/lyapunov.frag', { ...PLANE, FORMULAS }));
  const [{ x, y }] = new Orbits(map, 1).points;
  const uAxes = axes.map((name) => Object.keys(familyOf(system).ranges).indexOf(name));
  const uniforms = { uParams: [...map.params], uAxes, uFirst: first, uPixelStep: step, uStart: [x, y] };
  const queue = new Queue(gl, 0);
  return readCover(queue, program, { width: columns, height: rows }, uniforms, 1).finally(() => queue.dispose());
}
