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

/** Node's threads, reached without an import that a browser's bundler would trip over. */
export function nodeThreads(): typeof import('node:worker_threads') | undefined {
  return globalThis.process?.getBuiltinModule?.('node:worker_threads');
}

/** Makes this worker answer a `TaskWorker`, in the order of the requests. `handOver` picks what need not be copied. */
export function serve(tasks: object, handOver: (result: unknown) => ArrayBuffer[] = () => []): void {
  const port = (nodeThreads()?.parentPort ?? globalThis) as unknown as MessagePort;
  port.onmessage = ({ data: { method, args } }: MessageEvent<Request>): void => {
    try {
      const result: unknown = Reflect.apply(Reflect.get(tasks, method), tasks, args);
      port.postMessage({ result } satisfies Reply, handOver(result));
    } catch (error) {
      port.postMessage({ error: (error as Error).message } satisfies Reply);
    }
  };
}
