import type { Size } from '../core/camera.ts';
import type { Scene } from '../core/scene.ts';
import { jobFor } from '../plan/job.ts';
import type { Job } from '../plan/plan.ts';
import { stillOf } from '../plan/still.ts';
import { zoomLimits } from '../plan/zoom-limits.ts';

/** The page stops a zoom at its limit, but a flag or a file can ask for any. */
export function explainZoom(scene: Scene, size: Size, job: Job = jobFor(scene, size, 1)): string | undefined {
  const { least, reason } = zoomLimits(stillOf(scene, size), job);
  // A view that the page left at the limit may be a rounding past it.
  if (job.frame.view.height > least / 1.01) return undefined;
  return `The view is zoomed past its limit, which is --view-height ${Number(least.toPrecision(3))}. ${reason}`;
}
