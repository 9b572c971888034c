export const LONG_TASK_MS = 50;

/** The page's main thread during `work`, from the browser's own trace: its longest task, and its processor time. */
export async function traceMainThread(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline', '__metadata'] });
  await work();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const main = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(({ tid }) => tid);
  const tasks = traceEvents.filter(({ name, tid, dur }) => name === 'RunTask' && dur && main.includes(tid));
  return {
    longestMs: tasks.reduce((longest, { dur }) => Math.max(longest, dur / 1000), 0),
    busyMs: tasks.reduce((sum, { dur, tdur = dur }) => sum + tdur / 1000, 0),
  };
}

export function againstLimit(name, ours, limit, unit) {
  return { name: `${name}, against the limit`, ours, baseline: limit, unit, score: limit / ours, target: 1 };
}
