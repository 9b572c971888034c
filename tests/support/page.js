import { readFileSync } from 'node:fs';
import { chromium } from 'playwright';
import { expect, inject, onTestFinished } from 'vitest';
import { availableDrivers, launchOptions, PLAIN_PAINTING } from '../../scripts/browser.js';

export const PHONE = { viewport: { width: 390, height: 700 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };
export const NO_WEBGL = ['--disable-gpu', '--disable-webgl2'];

/** Starting a browser takes longer than most tests do, so a file's tests share them. */
const browsers = new Map();
const [FIRST_DRIVER] = availableDrivers();

export async function closeBrowsers() {
  await Promise.all([...browsers.values()].map((browser) => browser.close()));
  browsers.clear();
}

function chooseEngine(engine) {
  try {
    localStorage['fernlight.engine'] ??= engine;
  } catch {}
}

/**
 * A tab in a new profile. The test fails on any console error, or any request but to the hosts of `urls`.
 * Left to itself the page takes the CPU engine on a software driver, so by default the profile has chosen GL.
 */
export async function openTab(urls, { driver = FIRST_DRIVER, flags = PLAIN_PAINTING, engine = 'gl', ...options } = {}) {
  const key = String([driver, ...flags]);
  if (!browsers.has(key)) browsers.set(key, await chromium.launch(launchOptions(driver, flags)));
  const context = await browsers.get(key).newContext({ viewport: { width: 900, height: 600 }, ...options });
  if (engine) await context.addInitScript(chooseEngine, engine);
  const page = await context.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.stack));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  const isAllowed = (address) => /^data:/.test(address) || urls.some((url) => address.includes(new URL(url).host));
  page.on('request', (request) => isAllowed(request.url()) || problems.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  return page;
}

/** The built page, once it has drawn something. */
export async function openPage({ url = inject('pageUrl'), hash = '', ...options } = {}) {
  const page = await openTab([url], options);
  await page.goto(url + hash);
  await drawn(page, 1);
  return page;
}

/** For tests of the controls alone, which a software driver at full tilt would slow to a crawl. */
export async function openRestingPage(options) {
  const page = await openPage(options);
  await page.evaluate(() => {
    window.resume = fernlight.viewer.suspend();
  });
  return page;
}

/** For the same, where it matters not which engine draws. A software driver also slows every paint of the page. */
export const openPlainPage = ({ flags = [], ...options } = {}) =>
  openRestingPage({ ...options, flags: [...flags, ...NO_WEBGL] });

export const drawn = (page, points = 20_000) =>
  page.waitForFunction((least) => window.fernlight?.viewer.status.points >= least, points);

export const viewOf = (page) => page.evaluate(() => fernlight.viewer.view);
export const sceneOf = (page) => page.evaluate(() => fernlight.viewer.scene);
export const stillOf = (page) => page.evaluate(() => fernlight.viewer.still);
export const isPlaying = (page) => page.evaluate(() => fernlight.viewer.status.isPlaying);
export const noticeOf = (page) => page.locator('.fernlight-notice').textContent();

/** The panel's input or menu with this label. */
export const control = (page, name) =>
  page.locator('#panel').getByLabel(name, { exact: true }).locator('visible=true').first();
export const button = (page, name) => page.getByRole('button', { name, exact: true });

/** Types over what a field has, key by key. */
export async function typeIn(field, text) {
  await field.press('ControlOrMeta+a');
  await field.pressSequentially(String(text));
}

export async function enter(field, text) {
  await field.fill(String(text));
  await field.press('Enter');
}

export const pick = (page, name) => control(page, 'Preset').selectOption({ label: name });

/** Opens a part of the panel. A click would wait for the last one to come to rest. */
export const unfold = (page, title) => page.getByRole('button', { name: new RegExp(`${title}$`) }).press('Enter');

export async function drag(page, locator, dx, dy) {
  const { x, y, width, height } = await locator.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps: 4 });
  await page.mouse.up();
}

export async function downloadFrom(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download', { timeout: 100_000 }), action()]);
  const path = await download.path();
  return { name: download.suggestedFilename(), path, bytes: readFileSync(path) };
}

/** Chooses a command from the toolbar's menu. */
export async function fromMenu(page, name) {
  await button(page, 'More').click();
  await page.locator('#menu').getByRole('button', { name, exact: true }).click();
}

/** Returns a function that puts fingers at these points, moves them there, or with none lifts them. */
export async function touchesOn(page) {
  const session = await page.context().newCDPSession(page);
  let isDown = false;
  return (...points) => {
    const type = points.length === 0 ? 'touchEnd' : isDown ? 'touchMove' : 'touchStart';
    isDown = points.length > 0;
    return session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
  };
}

export function drop(page, name, text) {
  return page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    [name, text],
  );
}
