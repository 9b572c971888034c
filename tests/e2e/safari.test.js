// Chromium, made to behave as Safari does.
import { expect, test } from 'vitest';
import { LONG } from '../support/long.js';
import { button, drawn, fromMenu, openPlainPage, sceneOf, viewOf } from '../support/page.js';

/** Safari 16 has none of the popover's members, and throws on its selector. */
function removePopovers() {
  for (const { prototype } of [HTMLElement, HTMLButtonElement]) {
    for (const name of Object.getOwnPropertyNames(prototype)) if (/popover/i.test(name)) delete prototype[name];
  }
  const { querySelector } = Document.prototype;
  Document.prototype.querySelector = function (selector) {
    return querySelector.call(this, selector.replace(':popover-open', ':unknown'));
  };
}

test('the menu opens and closes without popovers', LONG, async () => {
  const page = await openPlainPage();
  await page.addInitScript(removePopovers);
  await page.reload();
  const [more, menu, drawer] = [button(page, 'More'), page.locator('#menu'), page.locator('#drawer')];
  await button(page, 'Export').click();
  await drawer.waitFor();
  expect(await menu.isVisible()).toBe(false);

  const ways = [() => more.click(), () => page.mouse.click(400, 20), () => page.keyboard.press('Escape')];
  for (const close of ways) {
    await more.click();
    expect([await menu.isVisible(), await more.getAttribute('aria-expanded')]).toEqual([true, 'true']);
    await page.keyboard.press('Tab');
    await close();
    expect([await menu.isVisible(), await drawer.isVisible()]).toEqual([false, true]);
  }
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('More');
  await page.keyboard.press('Escape');
  expect(await drawer.isVisible()).toBe(false);
});

test(
  'a chosen file opens where only an input in the document is told of it, and so does the same file again',
  LONG,
  async () => {
    const page = await openPlainPage();
    await page.evaluate(() => {
      const { click } = HTMLInputElement.prototype;
      HTMLInputElement.prototype.click = function () {
        this.addEventListener('change', (event) => this.isConnected || event.stopImmediatePropagation(), true);
        click.call(this);
      };
    });
    const file = {
      name: 'dust.ifs',
      mimeType: 'text/plain',
      buffer: Buffer.from('dust {\n.4 0 0 .4 0 0\n.4 0 0 .4 1 1\n}'),
    };
    for (let turn = 0; turn < 2; turn++) {
      await page.evaluate(() => fernlight.viewer.setScene(fernlight.preset('de-jong')));
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), fromMenu(page, 'Open a file')]);
      await chooser.setFiles(file);
      await expect.poll(async () => (await sceneOf(page)).name, { timeout: 10_000 }).toBe('dust');
      expect(await page.locator('#menu').isVisible()).toBe(false);
    }
    expect(await page.locator('input[type=file]').count()).toBe(1);
  },
);

/** Spreads two fingers on a trackpad to twice their gap, as these kinds of event. Returns those left to zoom the page. */
function pinchTrackpad(kinds) {
  const canvas = document.querySelector('canvas');
  const place = { bubbles: true, cancelable: true, clientX: 300, clientY: 200 };
  const gesture = (type, scale) => Object.assign(new MouseEvent(type, place), { scale, rotation: 0 });
  const steps = [1, 2, 3, 4].flatMap((step) => [
    gesture('gesturechange', 2 ** (step / 4)),
    new WheelEvent('wheel', { ...place, ctrlKey: true, deltaY: -70 / 4 }),
  ]);
  return [gesture('gesturestart', 1), ...steps, gesture('gestureend', 2)]
    .filter((event) => kinds.some((kind) => event.type.startsWith(kind)))
    .filter((event) => canvas.dispatchEvent(event) && event.type !== 'gestureend')
    .map(({ type }) => type);
}

test('a trackpad’s pinch zooms once, and never the page, whichever events it comes as', LONG, async () => {
  const page = await openPlainPage();
  await page.addInitScript(() => {
    window.GestureEvent = class {};
  });
  await page.reload();
  await drawn(page, 1);
  for (const kinds of [['gesture', 'wheel'], ['wheel'], ['gesture']]) {
    const before = await viewOf(page);
    const unprevented = await page.evaluate(pinchTrackpad, kinds);
    expect(before.height / (await viewOf(page)).height, String(kinds)).toBeCloseTo(2, 6);
    expect(unprevented).toEqual([]);
  }
});
