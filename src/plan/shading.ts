import { type Shading, type ToneParams, toneParamsOf } from '../core/color/look.ts';
import { clamp } from '../core/numbers.ts';
import { cosAndSin } from '../core/orbit-camera.ts';
import { SOLID } from '../core/reference/tone/solid.ts';
import type { Look } from '../core/scene.ts';
import { SCREEN_SIDE } from './job.ts';
import type { Job } from './plan.ts';
import { projectionOf } from './projection.ts';

/** Shadows reach this part of the picture's shorter side, so that a poster looks like the screen. */
const SHADOW_REACH = 0.04;
const [MIN_REACH, MAX_REACH] = [3, 320];
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** The cosine and the sine of the light's height above the picture. */
const [LIGHT_ACROSS, LIGHT_TOWARD] = [0.8, 0.6];

/** How to turn a job's density into a picture with this look. */
export function toneOf(look: Look, job: Job): ToneParams {
  if (!job.depthCues?.solid) return toneParamsOf(look);
  return { ...toneParamsOf({ ...look, tone: 'log', smoothing: 0 }), shading: shadingOf(look, job) };
}

function shadingOf({ light, occlusion, fog }: Look, job: Job): Shading {
  const { width, height } = job.frame.whole ?? job.frame;
  const reach = clamp(Math.round(SHADOW_REACH * Math.min(width, height)), MIN_REACH, MAX_REACH);
  const step = clamp(Math.max(width, height) / SCREEN_SIDE, 1, reach / 3);
  const tap = (radius: number, angle: number): [number, number] => [
    Math.round(radius * Math.cos(angle)),
    Math.round(radius * Math.sin(angle)),
  ];
  const [cos, sin] = cosAndSin(light);
  return {
    relief: height / job.frame.view.height / (projectionOf(job, job.survey.outline)?.depthScale ?? 1),
    light: [LIGHT_ACROSS * cos, -LIGHT_ACROSS * sin, LIGHT_TOWARD],
    occlusion,
    fog,
    reach,
    slopeTaps: Array.from({ length: SOLID.SLOPE_TAPS }, (_, at) =>
      tap(step * (at % 2 ? 2.2 : 1.2), (2 * Math.PI * at) / SOLID.SLOPE_TAPS),
    ),
    shadowTaps: Array.from({ length: SOLID.SHADOW_TAPS }, (_, at) =>
      tap(2 * step + (reach - 2 * step) * ((at + 0.5) / SOLID.SHADOW_TAPS) ** 1.3, GOLDEN_ANGLE * at),
    ),
  };
}
