// WebKitGTK has Safari's JavaScript and layout, but not its GPU back end.
import { afterAll, beforeAll, describe, expect, inject, test, vi } from 'vitest';
import { findOnPath, findWebKit } from '../../scripts/browser.js';
import { LONG } from '../support/long.js';
import { openScreen } from '../support/screen.js';
import { ENGINES, expectEngineWorks } from '../support/smoke.js';
import { openWebKit } from '../support/webkit.js';

/** WebDriver cannot read the console, nor run a script before the page's own. */
function gatherProblems() {
  window.problems = [];
  console.error = (...words) => problems.push(words.join(' '));
  addEventListener('error', ({ message }) => problems.push(message));
  addEventListener('unhandledrejection', ({ reason }) => problems.push(String(reason)));
}

describe.skipIf(!findWebKit() || !findOnPath('Xvfb'))('in WebKit', LONG, () => {
  let screen;
  let page;

  beforeAll(async () => {
    screen = await openScreen();
    page = await openWebKit(screen.env);
    await page.setSize({ width: 700, height: 340 });
    await page.goto(inject('pageUrl'));
    // On a busy machine the driver may answer before the page's script has run.
    await vi.waitUntil(() => page.evaluate(() => 'fernlight' in window), 30_000);
    await page.evaluate(gatherProblems);
  });

  afterAll(async () => {
    try {
      await page?.close();
    } finally {
      screen?.close();
    }
  });

  test.each(ENGINES)('the %s engine draws and exports an IFS, a formula and a flame', async (engine) => {
    await expectEngineWorks(page, engine);
    expect(await page.evaluate(() => problems.splice(0))).toEqual([]);
  });
});
