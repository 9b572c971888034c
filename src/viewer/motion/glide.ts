import { blendViews } from '../../core/animation/blend.ts';
import type { View } from '../../core/scene.ts';

/** The time constants: while the figure is being dragged, and afterwards. */
const [SLOW_MS, QUICK_MS] = [250, 80];
/** A late frame must not make up for lost time in one jump. */
const MAX_STEP_MS = 33;
/** As a share of the view's height. */
const CLOSE_ENOUGH = 0.004;

/** Eases automatic framing toward where it should be, since the figure's extent comes in jumps. */
export class Glide {
  private last?: { readonly view: View; readonly setting: string; readonly at: number };
  private request?: number;

  constructor(private readonly onStep: () => void) {}

  get isUnderWay(): boolean {
    return this.request !== undefined;
  }

  /** The view to show now. It goes straight to the target when `setting` changes, which is all but the figure. */
  toward(target: View, setting: string, isDragging: boolean): View {
    const { last, isUnderWay } = this;
    const at = performance.now();
    let view = target;
    this.stop();
    if (last?.setting === setting && (isDragging || isUnderWay) && !isClose(last.view, target)) {
      const ms = Math.min(at - last.at, MAX_STEP_MS);
      view = blendViews(last.view, target, -Math.expm1(-ms / (isDragging ? SLOW_MS : QUICK_MS)));
      this.request = requestAnimationFrame(this.onStep);
    }
    this.last = { view, setting, at };
    return view;
  }

  /** The next view is the target. */
  forget(): void {
    this.stop();
    this.last = undefined;
  }

  private stop(): void {
    if (this.request !== undefined) cancelAnimationFrame(this.request);
    this.request = undefined;
  }
}

function isClose(a: View, b: View): boolean {
  const numbersOf = ({ center, height, pivot = [0, 0, 0] }: View): number[] => [...center, height, ...pivot];
  const others = numbersOf(b);
  return numbersOf(a).every((value, at) => Math.abs(value - others[at]) <= CLOSE_ENOUGH * b.height);
}
