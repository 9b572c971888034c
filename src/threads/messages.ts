import { nodeThreads } from './node-threads.ts';

export interface Request {
  readonly method: string;
  readonly args: unknown[];
}

export interface Reply {
  readonly result?: unknown;
  readonly error?: string;
}

/** The buffers of the arrays in a value, so that they can be handed over and not copied. */
export function buffersOf(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return typeof value === 'object' && value ? Object.values(value).flatMap(buffersOf) : [];
}

/** Makes this worker answer a `TaskWorker`, in the order of the requests. `handOver` picks what need not be copied. */
export function serve(tasks: object, handOver: (result: unknown) => ArrayBuffer[] = () => []): void {
  const port = (nodeThreads()?.parentPort ?? globalThis) as unknown as MessagePort;
  const answer = async ({ method, args }: Request): Promise<void> => {
    try {
      const result: unknown = await Reflect.apply(Reflect.get(tasks, method), tasks, args);
      port.postMessage({ result } satisfies Reply, handOver(result));
    } catch (error) {
      port.postMessage({ error: (error as Error).message } satisfies Reply);
    }
  };
  let last = Promise.resolve();
  port.onmessage = ({ data }: MessageEvent<Request>): void => {
    last = last.then(() => answer(data));
  };
}
