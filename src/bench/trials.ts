// Views and measures that the benchmark and the tests share.
import { resolveView, type Size } from '../core/camera.ts';
import { resolveLook, toneParamsOf } from '../core/color/look.ts';
import { cameraOf, flattened } from '../core/orbit-camera.ts';
import type { Density } from '../core/reference/density.ts';
import { meter } from '../core/reference/tone/exposure.ts';
import { toneMap } from '../core/reference/tone/tone-map.ts';
import type { Scene } from '../core/scene.ts';
import { survey } from '../plan/survey/survey.ts';

const GREY = toneParamsOf(resolveLook({ palette: ['#ffffff'], background: '#000000' }));

/** The scene, magnified about a point of its attractor. Each `place` is another point, drawn from its measure. */
export function zoomedIn(scene: Scene, size: Size, zoom: number, place: number): Scene {
  const { outline, flameSample, starts: settled } = survey(scene.system);
  const camera = outline.z && cameraOf(resolveView(scene.view, () => outline, size));
  const starts = flattened(flameSample ?? settled, camera);
  const index = (1000 + 397 * place) % starts.x.length;
  const height = resolveView(camera, () => outline, size).height / zoom;
  return { ...scene, view: { ...camera, center: [starts.x[index], starts.y[index]], height } };
}

/** The root mean square difference of two grey pictures, in levels of 255, both exposed as the reference is. */
export function toneError(density: Density, reference: Density): number {
  const metering = meter(reference);
  const full = (metering.full * meter(density).hits) / metering.hits;
  const row = { width: density.length / 2, height: 1 };
  const expected = toneMap(reference, row, { ...metering, perCount: 0 }, GREY);
  const actual = toneMap(density, row, { ...metering, full, perCount: 0 }, GREY);
  let sum = 0;
  for (let at = 0; at < actual.length; at += 4) sum += (actual[at] - expected[at]) ** 2;
  return 255 * Math.sqrt(sum / (actual.length / 4));
}
