const TIMER_SCRIPT = 'onmessage = ({ data: [id, ms] }) => setTimeout(() => postMessage(id), ms);';

const sleepers = new Map<number, () => void>();
let lastId = 0;
/** Null where the page may not start one. */
let worker: Worker | null | undefined;

/**
 * A page's timers fire once a second or less in a hidden tab, and every 30 ms in Safari's Low Power Mode.
 * A worker's are not held back, so this sets one of each and takes the first.
 */
export function sleep(ms: number): Promise<void> {
  if (worker === undefined) worker = startWorker();
  const id = ++lastId;
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      sleepers.delete(id);
      resolve();
    };
    const timer = setTimeout(wake, ms);
    sleepers.set(id, wake);
    worker?.postMessage([id, ms]);
  });
}

function startWorker(): Worker | null {
  try {
    const started = new Worker(URL.createObjectURL(new Blob([TIMER_SCRIPT], { type: 'text/javascript' })));
    started.onmessage = ({ data: id }) => sleepers.get(id)?.();
    return started;
  } catch {
    return null;
  }
}
