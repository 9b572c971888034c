import { buffersOf, type Reply, type Request } from './messages.ts';
import { nodeThreads } from './node-threads.ts';

interface Port {
  postMessage(request: Request, transfer: ArrayBuffer[]): void;
  terminate(): unknown;
  /** In Node, whether the worker keeps the process alive. */
  ref?(): void;
  unref?(): void;
}

/** An object of functions, whose arguments and results can be sent between threads. */
export type TaskSet<Tasks> = { [Name in keyof Tasks]: (...args: never[]) => unknown };

export type Call<Tasks extends TaskSet<Tasks>> = <Name extends keyof Tasks & string>(
  method: Name,
  ...args: Parameters<Tasks[Name]>
) => Promise<Awaited<ReturnType<Tasks[Name]>>>;

export type Script = Promise<{ default: string }>;

const urls = new Map<string, string>();

function urlOf(source: string): string {
  const url = urls.get(source) ?? URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  urls.set(source, url);
  return url;
}

/** A worker that does its tasks one after another, in a browser or in Node. */
export class TaskWorker<Tasks extends TaskSet<Tasks>> {
  /** Why it will do no more work. */
  failure?: string;
  protected readonly port: Promise<Port>;
  private readonly waiting: ((reply: Reply) => void)[] = [];

  /** `script` is a module that calls `serve`, imported as `?bundled`. `name` begins a sentence. */
  constructor(
    private readonly name: string,
    script: Script,
  ) {
    this.port = script.then(({ default: source }) => this.open(source));
    this.port.catch((error: Error) => this.onError(error));
  }

  /** The calls that have not been answered yet. */
  get load(): number {
    return this.waiting.length;
  }

  readonly call: Call<Tasks> = (method, ...args) => this.send({ method, args }, []);

  /** Like `call`, but the arrays in the first argument are handed over, and are empty afterwards. */
  readonly handOver: Call<Tasks> = (method, ...args) => this.send({ method, args }, buffersOf(args[0]));

  async terminate(): Promise<void> {
    (await this.port).terminate();
  }

  private send<T>(request: Request, transfer: ArrayBuffer[]): Promise<T> {
    if (this.failure) return Promise.reject(new Error(this.failure));
    this.withPort((port) => {
      port.ref?.();
      port.postMessage(request, transfer);
    });
    return new Promise((resolve, reject) => {
      this.waiting.push(({ result, error }) => (error ? reject(new Error(error)) : resolve(result as T)));
    });
  }

  private withPort(use: (port: Port) => void): void {
    this.port.then(use).catch((error: Error) => this.onError(error));
  }

  private open(source: string): Port {
    const node = nodeThreads();
    if (node) {
      const worker = new node.Worker(new URL(`data:text/javascript,${encodeURIComponent(source)}`));
      return worker.on('message', (reply) => this.onReply(reply)).on('error', (error) => this.onError(error));
    }
    const worker = new Worker(urlOf(source));
    worker.onmessage = ({ data }) => this.onReply(data);
    worker.onerror = (error) => this.onError(error);
    return worker;
  }

  private onReply(reply: Reply): void {
    this.waiting.shift()?.(reply);
    this.withPort((port) => this.waiting.length === 0 && port.unref?.());
  }

  private onError({ message }: { message?: string }): void {
    this.failure ??= `${this.name} failed: ${message?.replace(/\.$/, '') ?? 'it could not be started'}.`;
    for (const answer of this.waiting.splice(0)) answer({ error: this.failure });
  }
}
