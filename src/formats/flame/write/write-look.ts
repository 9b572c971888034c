// A look in flam3's terms, which has one tone, and colours a point only by its path.
import { toneParamsOf } from '../../../core/color/look.ts';
import { clamp } from '../../../core/numbers.ts';
import { plot } from '../../../core/reference/density.ts';
import { exposureOf } from '../../../core/reference/tone/exposure.ts';
import { BRIGHTNESS_UNIT } from '../../../core/reference/tone/flame-tone.ts';
import { levelTone, TONE } from '../../../core/reference/tone/level-tone.ts';
import type { Look } from '../../../core/scene.ts';
import { makePlan } from '../../../plan/make-plan.ts';
import { Pilot } from '../../../plan/pilot.ts';
import type { Job } from '../../../plan/plan.ts';
import { sampleWeightOf } from '../../../plan/sample-weight.ts';
import { toHex } from '../../palette/hex.ts';

const PILOT_POINTS = 2 ** 20;
/** Of a palette that stands in for colouring by density. */
const STOPS = 64;

/** Our log tone is the flame tone with the exposure that our meter finds. */
export function asFlameLook(look: Look, job: Job): Look {
  if (look.tone === 'flame') return look;
  const frame = { ...job.frame, width: job.frame.width / 4, height: job.frame.height / 4 };
  const plan = makePlan({ ...job, frame });
  const pilot = new Pilot(plan);
  const density = new Float32Array(2 * frame.width * frame.height);
  // For each pixel, the weight of its points at each stop of the palette.
  const byStop = new Float32Array(STOPS * frame.width * frame.height);
  for (let point = 0; point < PILOT_POINTS; point++) {
    pilot.next();
    if (!pilot.isInFrame) continue;
    plot(density, frame, pilot, pilot.weight);
    const pixel = Math.floor(pilot.y) * frame.width + Math.floor(pilot.x);
    byStop[STOPS * pixel + Math.round(clamp(pilot.color, 0, 1) * (STOPS - 1))] += pilot.weight;
  }
  const tone = toneParamsOf(look);
  const exposure = exposureOf(density, frame, sampleWeightOf(plan, pilot.steps / PILOT_POINTS) / PILOT_POINTS, tone);
  const inkAt = (pixel: number): number[] => levelTone([density[2 * pixel], density[2 * pixel + 1]], exposure, tone);
  return {
    ...look,
    ...(look.colorBy === 'density' &&
      exposure.hits > 0 && { palette: fittedPalette(density, byStop, inkAt), phase: 0 }),
    exposure: look.exposure + Math.log2(TONE.RANGE / (exposure.full * exposure.perCount)),
    brightness: 1 / BRIGHTNESS_UNIT / Math.log(1 + TONE.RANGE),
    threshold: 0,
    vibrancy: 1,
    highlightPower: 1,
    filter: 0,
  };
}

/** A point's path says much about the density where it lands, so each stop gets the mean ink of the pixels that its points light. */
function fittedPalette(density: Float32Array, byStop: Float32Array, inkAt: (pixel: number) => number[]): string[] {
  const sums = Array.from({ length: STOPS }, () => [0, 0, 0, 0]);
  for (let pixel = 0; pixel < density.length / 2; pixel++) {
    if (density[2 * pixel] === 0) continue;
    const ink = inkAt(pixel);
    for (const [stop, sum] of sums.entries()) {
      const share = byStop[STOPS * pixel + stop] / density[2 * pixel];
      if (share > 0) for (const [channel, value] of ink.entries()) sum[channel] += share * value;
    }
  }
  const used = [...sums.keys()].filter((stop) => sums[stop][3] > 0);
  return sums.map((_, stop) => {
    const nearest = used.reduce((best, other) => (Math.abs(other - stop) < Math.abs(best - stop) ? other : best));
    const [red, green, blue, opacity] = sums[nearest];
    return toHex([red, green, blue].map((channel) => (255 * channel) / opacity));
  });
}
