import { nextTask } from '../../core/slices.ts';
import { ContextLostError } from './errors.ts';
import { Pacer } from './pacer.ts';
import { sleep } from './sleep.ts';

export const POLL_MS = 2;
const MAX_IDLE_WAITS = 2;

interface Submission {
  readonly fence: WebGLSync | null;
  readonly done: Promise<void>;
  readonly resolve: () => void;
}

function hasPassed(gl: WebGL2RenderingContext, fence: WebGLSync | null): boolean {
  return !fence || gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.SIGNALED;
}

/**
 * No target may stay bound when a task ends. If WebKitGTK shows the canvas then, that framebuffer is spoilt,
 * and what is drawn to it is lost without an error.
 */
export function unbindTarget(gl: WebGL2RenderingContext): void {
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
}

/** Resolves once the commands so far have run, or the context is lost. */
export function caughtUp(gl: WebGL2RenderingContext): Promise<void> {
  return new Queue(gl, 0).submit();
}

/** Follows what has been sent to the GPU with fences, and never blocks on it. */
export class Queue {
  readonly pacer: Pacer;
  private readonly pending: Submission[] = [];
  private closed = false;

  constructor(
    readonly gl: WebGL2RenderingContext,
    batchMs: number,
  ) {
    this.pacer = new Pacer(batchMs);
  }

  /** Marks the end of the commands so far. They are a batch if they have `work`, and otherwise painting. */
  submit(work = 0): Promise<void> {
    const { gl } = this;
    unbindTarget(gl);
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    let resolve = (): void => {};
    const done = new Promise<void>((settle) => {
      resolve = settle;
    });
    this.pacer.submitted(work, performance.now());
    if (this.pending.push({ fence, done, resolve }) === 1) this.pollUntilEmpty();
    return done;
  }

  /** Waits until another batch may be sent. */
  async room(): Promise<void> {
    // A long queue must not be filled in one long task.
    if (this.pending.length > 1 && this.pacer.hasRoom) await nextTask();
    while (!this.closed && !this.pacer.hasRoom) await this.pending[0].done;
    this.assertAlive();
  }

  /** Waits until every command so far has run. */
  async drain(): Promise<void> {
    await this.submit();
    this.assertAlive();
  }

  /** Also waits out what is sent meanwhile, within reason. A read-back stalls the page behind whatever is running. */
  async idle(): Promise<void> {
    await this.drain();
    for (let waits = 0; waits < MAX_IDLE_WAITS && this.pending.length > 0; waits++) await this.pending.at(-1)?.done;
    this.assertAlive();
  }

  assertAlive(): void {
    if (this.closed || this.gl.isContextLost()) throw new ContextLostError();
  }

  dispose(): void {
    this.closed = true;
    this.retire(this.pending.length);
  }

  private async pollUntilEmpty(): Promise<void> {
    const { gl, pending } = this;
    while (pending.length > 0) {
      await sleep(POLL_MS);
      if (gl.isContextLost()) return this.dispose();
      const running = pending.findIndex(({ fence }) => !hasPassed(gl, fence));
      this.retire(running < 0 ? pending.length : running);
    }
  }

  private retire(count: number): void {
    this.pacer.finished(count, performance.now());
    for (const { fence, resolve } of this.pending.splice(0, count)) {
      if (!this.gl.isContextLost()) this.gl.deleteSync(fence);
      resolve();
    }
  }
}
