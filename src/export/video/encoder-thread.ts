import { TaskWorker } from '../../threads/task-worker.ts';
import type { Encoder, Encoding, Write } from './encoder.ts';
import type { Answer, EncoderTasks } from './encoder-worker.ts';

/** The encoder's library waits on timers, which a hidden tab holds back everywhere but in a worker. */
export async function openEncoderThread(encoding: Encoding, write: Write): Promise<Encoder> {
  const worker = new TaskWorker<EncoderTasks>('The video encoder', import('./encoder-worker.ts?bundled'));
  const written = <T>({ result, pieces }: Answer<T>): T => {
    for (const { position, bytes } of pieces) write(position, bytes);
    return result;
  };
  await worker.call('open', encoding).catch(async (error: unknown) => {
    await worker.terminate();
    throw error;
  });
  return {
    add: (pixels) => worker.handOver('add', pixels).then(written),
    finish: () => worker.call('finish').then(written),
    close: () => worker.terminate(),
  };
}
