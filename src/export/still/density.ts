import type { Scene } from '../../core/scene.ts';
import { parseScene } from '../../core/schema/parse-scene.ts';
import { writeNpy } from '../../formats/data.ts';
import type { Sink } from '../../formats/image/png-writer.ts';
import { whenSurveyed } from '../../plan/background/planner.ts';
import { jobFor } from '../../plan/job.ts';
import { EMPTY_VIEW } from '../blank.ts';
import { type Advice, checkOptions, type Limits, type RenderOptions, renderOptions, sampleCount } from '../options.ts';
import { rising } from '../progress.ts';
import { drawJob } from '../tiles/offscreen-renderer.ts';

export interface DensityOptions extends RenderOptions {
  readonly samples: number;
}

export interface DensityResult {
  /** The points in each pixel, top row first. */
  readonly data: Float32Array;
  /** The points that landed in the frame. */
  readonly hits: number;
}

export const DENSITY_LIMITS: Limits = {
  options: { ...renderOptions(16_384), samples: sampleCount },
  maxArea: { width: 8192, height: 8192 },
};

export async function renderDensity(scene: Scene, options: DensityOptions): Promise<DensityResult> {
  const checked = parseScene(scene);
  const settings = checkOptions(DENSITY_LIMITS, options);
  const job = {
    ...(await whenSurveyed(() => jobFor(checked, settings, settings.samples, settings.seed))),
    colored: false,
    palette: undefined,
    depthCues: undefined,
  };
  const report = rising(settings.onProgress);
  const density = await drawJob(job, settings, report);
  report(1);

  const data = new Float32Array(settings.width * settings.height);
  let hits = 0;
  for (let pixel = 0; pixel < data.length; pixel++) {
    data[pixel] = density[2 * pixel];
    hits += data[pixel];
  }
  return { data, hits };
}

export async function writeDensity(sink: Sink, scene: Scene, options: RenderOptions, advice: Advice): Promise<void> {
  const { data, hits } = await renderDensity(scene, options as DensityOptions);
  for (const piece of writeNpy(data, options)) await sink(piece);
  if (hits === 0) advice.warn(`The density is blank: ${EMPTY_VIEW}`);
}
