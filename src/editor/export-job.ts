// An export runs by itself, whatever else is opened or closed meanwhile.
import { Watched } from './watched.ts';

/** Before this, the pace is not yet known. */
const FIRST_ESTIMATE_MS = 1500;

export interface Result {
  readonly message: string;
  readonly file?: File;
}

export type Export = (controls: { signal: AbortSignal; onProgress: (share: number) => void }) => Promise<Result>;

export interface Progress {
  readonly share: number;
  /** Absent until there is enough to estimate the rest by. */
  readonly elapsedMs?: number;
}

export class ExportJob extends Watched {
  /** Present while it runs. */
  progress?: Progress;
  /** Of the last one to end. */
  result?: Result;
  private controller?: AbortController;

  /** `run` must hold its own copy of the scene and the settings. */
  async start(run: Export): Promise<void> {
    if (this.progress) return;
    this.controller = new AbortController();
    const { signal } = this.controller;
    const startedAt = performance.now();
    const onProgress = (share: number): void => {
      const elapsedMs = performance.now() - startedAt;
      if (!signal.aborted)
        this.set({ share, elapsedMs: elapsedMs > FIRST_ESTIMATE_MS && share > 0 ? elapsedMs : undefined });
    };
    this.set({ share: 0 });
    const result = await run({ signal, onProgress }).catch(({ message }: Error) => ({ message }));
    if (!signal.aborted) this.set(undefined, result);
  }

  cancel(): void {
    if (!this.progress) return;
    this.controller?.abort();
    this.set(undefined, { message: 'Cancelled.' });
  }

  private set(progress?: Progress, result?: Result): void {
    Object.assign(this, { progress, result });
    this.changed();
  }
}
