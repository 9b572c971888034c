// Finds the browsers, and knows how to start Chromium on each software WebGL2 driver.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';

/** @typedef {'swiftshader' | 'llvmpipe'} Driver */

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  join(process.env.PROGRAMFILES ?? '', 'Google/Chrome/Application/chrome.exe'),
];
const OFFLINE = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
const UNWANTED_FEATURES = [
  // These start hidden pages for every window, at a second of processor time each.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'SpareRendererForSitePerProcess',
  // This list replaces Playwright's, so it repeats those that call home or hold back input.
  'AimEnabled',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
];

/** Leaves only WebGL to the driver. A software driver takes far longer to paint a page than Chromium does itself. */
export const PLAIN_PAINTING = ['--disable-gpu-compositing', '--disable-gpu-rasterization'];

/** @type {Record<Driver, string[]>} */
const DRIVER_FLAGS = {
  swiftshader: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
  llvmpipe: ['--use-gl=angle', '--use-angle=gl-egl', '--ignore-gpu-blocklist', '--enable-gpu'],
};

/** @type {(command: string) => string | undefined} */
export function findOnPath(command) {
  const file = process.platform === 'win32' ? `${command}.exe` : command;
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, file))
    .find(existsSync);
}

/** @type {() => string | undefined} */
export function findChromium() {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH is set to ${chosen}, but there is no such file.`);
  const onPath = COMMANDS.map(findOnPath).find(Boolean);
  return chosen || onPath || [...USUAL_PLACES, chromium.executablePath()].find(existsSync);
}

/** @type {() => string | undefined} */
export function findFirefox() {
  return findOnPath('firefox-esr') ?? findOnPath('firefox');
}

/** @type {() => string | undefined} */
export function findWebKit() {
  return findOnPath('WebKitWebDriver');
}

/** @type {() => boolean} */
export function hasMesa() {
  const libraries = spawnSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' }).stdout ?? '';
  return ['libEGL.so.1', 'libEGL_mesa.so.0', 'libGLESv2.so.2'].every((name) => libraries.includes(name));
}

/**
 * The faster comes first.
 * @type {() => Driver[]}
 */
export function availableDrivers() {
  return hasMesa() ? ['llvmpipe', 'swiftshader'] : ['swiftshader'];
}

/** @type {(driver: Driver, flags?: string[]) => import('playwright').LaunchOptions} */
export function launchOptions(driver, flags = []) {
  return {
    executablePath: findChromium(),
    args: [...DRIVER_FLAGS[driver], ...OFFLINE, `--disable-features=${UNWANTED_FEATURES}`, ...flags],
    // Mesa would otherwise take the real GPU, where there is one.
    env: { ...process.env, LIBGL_ALWAYS_SOFTWARE: '1' },
  };
}
