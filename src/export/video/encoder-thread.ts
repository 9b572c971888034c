import type { Encoder, Encoding, Write } from './encoder.ts';
import type { Reply, Request } from './encoder-worker.ts';
import source from './encoder-worker.ts?bundled';

let scriptUrl: string | undefined;

/** The encoder's library waits on timers, which a hidden tab holds back everywhere but in a worker. */
export async function openEncoderThread(encoding: Encoding, write: Write): Promise<Encoder> {
  scriptUrl ??= URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const worker = new Worker(scriptUrl);
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = ({ message }) => reject(new Error(`The video encoder failed: ${message ?? 'it did not start'}.`));
  });
  const ask = <T>(request: Request, transfer: Transferable[] = []): Promise<T> =>
    new Promise((resolve, reject) => {
      failure.catch(reject);
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ('bytes' in data) write(data.position, data.bytes);
        else if ('error' in data) reject(new Error(data.error));
        else resolve(data.result as T);
      };
      worker.postMessage(request, transfer);
    });

  await ask({ encoding }).catch((error: unknown) => {
    worker.terminate();
    throw error;
  });
  return {
    add: (pixels) => ask({ pixels }, [pixels.buffer]),
    finish: () => ask('finish'),
    close: async () => worker.terminate(),
  };
}
