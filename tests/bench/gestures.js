import { againstLimit, LONG_TASK_MS, traceMainThread } from './main-thread.js';

/** The longest main-thread task during a drag and a long dive with the wheel. */
export async function benchGestures(page) {
  const results = [];
  for (const id of ['barnsley-fern', 'de-jong']) {
    await page.evaluate(async (id) => {
      const { zoomedIn } = await import('/src/bench/trials.ts');
      fernlight.viewer.setScene(zoomedIn(fernlight.preset(id), { width: innerWidth, height: innerHeight }, 1, 0));
      await fernlight.viewer.snapshot();
    }, id);
    const { longestMs } = await traceMainThread(page, async () => {
      await page.mouse.move(640, 360);
      await page.mouse.down();
      await page.mouse.move(440, 300, { steps: 20 });
      await page.mouse.up();
      for (let turn = 0; turn < 60; turn++) await page.mouse.wheel(0, -200);
    });
    results.push(againstLimit(`${id}, longest task in a gesture`, longestMs, LONG_TASK_MS, 'ms'));
  }
  return results;
}
