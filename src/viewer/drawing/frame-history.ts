import { type Frame, pixelToPixel } from '../../core/camera.ts';
import { parseColor } from '../../core/color/palettes.ts';
import { apply, meanStretch } from '../../core/geometry.ts';
import { clamp } from '../../core/numbers.ts';
import type { Composition, ToneMappedFrame } from '../../plan/engine.ts';
import { type RenderRequest, subjectOf } from './render-request.ts';

/** With this many points in a typical pixel, an image needs no help from an older one. */
export const GOOD_QUALITY = 24;
const COVERAGE_GRID = 6;
/** An image that would have to shrink by more than this is no longer worth moving with the view. */
const MIN_SCALE = 1 / 8;

/** A tone-mapped frame, with the request that it answers. */
export interface RenderedFrame {
  readonly image: ToneMappedFrame;
  readonly request: RenderRequest;
  /** From 0 to GOOD_QUALITY. */
  readonly quality: number;
}

/** The newest frame, and the best of the older ones, which moves with the view while the newest fills in. */
export class FrameHistory {
  private fresh?: RenderedFrame;
  private kept?: RenderedFrame;

  add(rendered: RenderedFrame): void {
    const { job, look } = rendered.request;
    const older = [this.kept, this.fresh].filter((other) => other !== undefined);
    const [best] = older
      .filter(
        ({ request }) => request.job !== job && request.look === look && subjectOf(request.job) === subjectOf(job),
      )
      .filter((other) => qualityIn(job.frame, other) > rendered.quality && coverage(job.frame, other) > 0)
      .sort((a, b) => usefulnessIn(job.frame, b) - usefulnessIn(job.frame, a));
    for (const other of older) if (other !== best) other.image.release();
    this.fresh = rendered;
    this.kept = best;
  }

  compose({ job, look }: RenderRequest): Composition<ToneMappedFrame> {
    const { fresh, kept } = this;
    if (!fresh) return { frame: job.frame, background: parseColor(look.background), keptOpacity: 0 };
    // After a jump, or a change of system, the old image holds still until the new one is there.
    const follows = subjectOf(fresh.request.job) === subjectOf(job) && isNear(job.frame, fresh);
    const frame = follows ? job.frame : { ...job.frame, view: fresh.image.frame.view };
    return {
      frame,
      background: parseColor(fresh.request.look.background),
      fresh: fresh.image,
      kept: kept?.image,
      keptOpacity: kept ? clamp(1 - qualityIn(frame, fresh) / qualityIn(frame, kept), 0, 1) : 0,
    };
  }

  clear(): void {
    this.fresh?.image.release();
    this.kept?.image.release();
    this.fresh = this.kept = undefined;
  }
}

function scaleIn(frame: Frame, { image }: RenderedFrame): number {
  return meanStretch(pixelToPixel(image.frame, frame));
}

function isNear(frame: Frame, rendered: RenderedFrame): boolean {
  const scale = scaleIn(frame, rendered);
  return scale >= MIN_SCALE && scale <= MIN_SCALE ** -2 && coverage(frame, rendered) > 0;
}

/** Magnifying an image spreads its points over more pixels. */
function qualityIn(frame: Frame, rendered: RenderedFrame): number {
  return rendered.quality / Math.max(1, scaleIn(frame, rendered)) ** 2;
}

function usefulnessIn(frame: Frame, rendered: RenderedFrame): number {
  return coverage(frame, rendered) * qualityIn(frame, rendered);
}

/** Roughly the share of the frame that the image covers. */
function coverage(frame: Frame, { image }: RenderedFrame): number {
  const toImage = pixelToPixel(frame, image.frame);
  let covered = 0;
  for (let row = 0; row <= COVERAGE_GRID; row++) {
    for (let column = 0; column <= COVERAGE_GRID; column++) {
      const [x, y] = apply(toImage, [(frame.width * column) / COVERAGE_GRID, (frame.height * row) / COVERAGE_GRID]);
      if (x >= 0 && x <= image.frame.width && y >= 0 && y <= image.frame.height) covered++;
    }
  }
  return covered / (COVERAGE_GRID + 1) ** 2;
}
