// How far a picture is from a supersampled one.
import { exposureOf } from '../../src/core/reference/tone/exposure.ts';
import { imageOf } from '../../src/export/tiles/image.ts';
import { partOf } from '../../src/export/tiles/tiles.ts';
import { preset } from '../../src/gallery/presets.ts';
import { makePlan } from '../../src/plan/make-plan.ts';
import { meanSteps } from '../../src/plan/measures.ts';
import { sampleWeightOf } from '../../src/plan/sample-weight.ts';
import { cpuDensity, tasks } from './cpu.js';

function pictureOf(job, tone) {
  const size = { width: job.frame.width, height: job.frame.height };
  const density = cpuDensity(job);
  const exposure = exposureOf(
    density,
    size,
    sampleWeightOf(makePlan(job), meanSteps(makePlan(job))) / job.samples,
    tone,
  );
  const crop = { ...size, left: 0, top: 0 };
  const pixels = tasks.toneMap(density, { exposure, tone, transparent: false, bitDepth: 16, size, crop });
  return Float64Array.from(pixels.filter((_, at) => at % 4 < 3)).map((value) => value / 257);
}

const rootMeanSquare = (values) => Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);

/**
 * The supersampled picture is the mean of `steps`² pictures with plain bins, each moved by a part of a pixel. That
 * keeps the width and the brightness of a line, which a finer grid would not. Returns the measures of the exported
 * picture, and of one with plain bins.
 */
export function measureEdges(id, { side, samplesAPixel, steps, lineWidth }) {
  const size = { width: side, height: side };
  const scene = { ...preset(id), view: { rotation: 8 }, look: { ...preset(id).look, smoothing: 0 } };
  const { moments, tone } = imageOf(scene, { ...size, samples: samplesAPixel * side * side, lineWidth });
  const [job] = moments;
  const plainAt = (left, top, seed) =>
    pictureOf(partOf({ ...job, seed, brush: { radius: tone.lineWidth / 2, stamps: 1 } }, { ...size, left, top }), {
      ...tone,
      lineWidth: undefined,
    });

  const truth = new Float64Array(3 * side * side);
  const offset = (step) => (step + 0.5) / steps - 0.5;
  for (let step = 0; step < steps ** 2; step++) {
    const moved = plainAt(offset(step % steps), offset(Math.floor(step / steps)), step + 1);
    for (let at = 0; at < truth.length; at++) truth[at] += moved[at] / steps ** 2;
  }

  const ink = (picture) => picture.reduce((sum, value, at) => sum + Math.abs(value - 255 * tone.background[at % 3]), 0);
  const slope = (picture) =>
    Math.hypot(
      ...[3, 3 * side].map((gap) => rootMeanSquare(picture.slice(gap).map((value, at) => value - picture[at]))),
    );
  const measures = (picture) => ({
    error: rootMeanSquare(picture.map((value, at) => value - truth[at])),
    ink: ink(picture) / ink(truth),
    sharpness: slope(picture) / slope(truth),
  });
  return { ours: measures(pictureOf(job, tone)), plain: measures(plainAt(0, 0, 0)) };
}
