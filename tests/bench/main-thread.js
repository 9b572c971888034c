export const LONG_TASK_MS = 50;

/** In a trace, these hold all of a page's own code. */
const SCRIPTS = ['EventDispatch', 'FireAnimationFrame', 'TimerFire', 'HandlePostMessage'];

/**
 * The page's main thread during `work`, from the browser's own trace: its longest task, its processor time, the part of
 * that in the page's scripts, and the part of those that answers the pointer. The rest is layout, painting and the tracing itself.
 */
export async function traceMainThread(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, {
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline', '__metadata'],
  });
  await work();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const main = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(({ tid }) => tid);
  const tasks = traceEvents.filter(({ name, tid, dur }) => name === 'RunTask' && dur && main.includes(tid));
  const timeIn = (events) => events.reduce((sum, { dur, tdur = dur }) => sum + tdur / 1000, 0);
  let end = 0;
  const outermost = ({ ts, dur }) => {
    if (ts < end) return false;
    end = ts + dur;
    return true;
  };
  const scripts = traceEvents
    .filter(({ name, tid, dur }) => SCRIPTS.includes(name) && dur && main.includes(tid))
    .sort((a, b) => a.ts - b.ts)
    .filter(outermost);
  return {
    longestMs: tasks.reduce((longest, { dur }) => Math.max(longest, dur / 1000), 0),
    busyMs: timeIn(tasks),
    scriptMs: timeIn(scripts),
    pointerMs: timeIn(scripts.filter(({ args }) => /^(mouse|pointer)/.test(args?.data?.type ?? ''))),
  };
}

export function againstLimit(name, ours, limit, unit) {
  return { name: `${name}, against the limit`, ours, baseline: limit, unit, score: limit / ours, target: 1 };
}
