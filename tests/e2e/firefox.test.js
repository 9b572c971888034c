import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { findFirefox, findOnPath } from '../../scripts/browser.js';
import { LONG } from '../support/long.js';
import { HAS } from '../support/readers.js';
import { openScreen } from '../support/screen.js';
import { ENGINES, expectEngineWorks } from '../support/smoke.js';
import { expectTrueColors, VIDEO_SIZES } from '../support/video-colors.js';

describe.skipIf(!findFirefox() || !findOnPath('Xvfb'))('in Firefox', LONG, () => {
  let screen;
  let browser;

  beforeAll(async () => {
    screen = await openScreen();
    const { default: puppeteer } = await import('puppeteer-core');
    browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: findFirefox(),
      headless: false,
      timeout: 100_000,
      defaultViewport: { width: 700, height: 300 },
      env: screen.env,
      extraPrefsFirefox: { 'webgl.force-enabled': true },
    });
  });

  afterAll(async () => {
    try {
      await browser?.close();
    } finally {
      screen?.close();
    }
  });

  test.each(ENGINES)('the %s engine draws and exports an IFS, a formula and a flame', async (engine) => {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    await page.goto(inject('pageUrl'));
    await expectEngineWorks(page, engine);
    expect(problems).toEqual([]);
  });

  async function openRestingPage() {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.goto(inject('pageUrl'));
    await page.evaluate(() => void fernlight.viewer.suspend());
    return page;
  }

  test.skipIf(!HAS.ffmpeg).each(VIDEO_SIZES)('an %s has the colours of the picture', async (format, size) => {
    // Firefox's H.264 encoder names BT.709's curve in the stream, whatever it is given.
    await expectTrueColors(
      await openRestingPage(),
      format,
      size,
      format === 'mp4' ? { color_transfer: expect.stringMatching(/bt709|iec61966-2-1/) } : {},
    );
  });

  test.skipIf(!HAS.ffmpeg)('so has a WebM in VP8, which is for browsers without VP9', async () => {
    const page = await openRestingPage();
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message, ...rest) {
        if (message.args?.[0]?.codec) message.args[0].codec = 'vp8';
        postMessage.call(this, message, ...rest);
      };
    });
    await expectTrueColors(page, ...VIDEO_SIZES[1], {
      codec_name: 'vp8',
      color_space: expect.stringMatching(/smpte170m|bt470bg/),
    });
  });
});
