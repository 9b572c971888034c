import { TaskWorker } from '../threads/task-worker.ts';
import type { Tasks } from './tasks.ts';

/** A worker's memory never shrinks, so one that has grown past this is not kept. */
const MAX_IDLE_BYTES = 2 ** 27;

const idle: Thread[] = [];

/** A worker of the CPU engine. */
export class Thread extends TaskWorker<Tasks> {
  /** Workers are used again, since a new one takes a while to start and to reach full speed. */
  static take(): Thread {
    // The script is loaded only now, since a page with a GPU may never need it.
    return idle.pop() ?? new Thread('A worker of the CPU engine', import('./worker.ts?bundled'));
  }

  /** For a thread that has done nothing yet. Resolves once its worker has been asked for. */
  async setAside(): Promise<void> {
    (await this.port).unref?.();
    idle.push(this);
  }

  release(): void {
    this.call('stop').then(
      (bytes): unknown => (bytes > MAX_IDLE_BYTES ? this.terminate() : idle.push(this)),
      () => {},
    );
  }
}
