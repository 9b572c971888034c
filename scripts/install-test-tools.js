// Gets the browsers, the drivers and the checkers that the tests need, where the machine lacks them.
// With --all, that includes what only the long tests need.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findChromium, findFirefox, findOnPath, findWebKit, hasMesa } from './browser.js';

const MESA = ['libegl1', 'libegl-mesa0', 'libgles2', 'libgl1-mesa-dri'];
/** A screen for Firefox and WebKit, and the libraries for WebGL, which their packages do not depend on. */
const SCREEN = ['xvfb', 'libgl1', ...MESA];
const OTHER_BROWSERS = [
  { name: 'Firefox', find: findFirefox, debian: 'firefox-esr' },
  { name: 'WebKit', find: findWebKit, debian: 'webkit2gtk-driver' },
];
/** Other people's programs that the tests check our files with, and their packages. */
const CHECKERS = {
  pngcheck: 'pngcheck',
  ffprobe: 'ffmpeg',
  'flam3-render': 'flam3-utils',
  'rsvg-convert': 'librsvg2-bin',
  identify: 'imagemagick',
};

// Ubuntu's chromium package only points to a snap, so this is for Debian itself.
const isDebian = existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
const canUseApt = isDebian && process.getuid?.() === 0;

/** @type {(packages: string[]) => void} */
function aptInstall(packages) {
  console.log(`Installing Debian's ${packages.join(', ')}…`);
  execSync(`apt-get update -qq && apt-get install -y -qq --no-install-recommends ${packages.join(' ')}`, {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}

if (!findChromium()) {
  console.log('Found no Chromium or Chrome on PATH or in CHROME_PATH.');
  if (canUseApt) aptInstall(['chromium', ...MESA]);
  else {
    console.log("Downloading Playwright's Chromium…");
    execSync('npx playwright install --no-shell chromium', { stdio: 'inherit' });
  }
}

const missing = Object.entries(CHECKERS).filter(([command]) => !findOnPath(command));
if (missing.length > 0) {
  const packages = missing.map(([, name]) => name);
  if (process.env.CI && canUseApt) aptInstall(packages);
  else
    console.log(
      `Skipped: the checks that need ${missing.map(([command]) => command).join(', ')} (on Debian: ${packages.join(' ')}).`,
    );
}

if (!hasMesa()) {
  if (!process.env.CI)
    console.log(`Skipped: the llvmpipe driver, since Mesa is missing (on Debian: ${MESA.join(' ')}).`);
  else if (canUseApt) aptInstall(MESA);
  else throw new Error(`CI must run both drivers, but Mesa is missing. Install ${MESA.join(' ')}.`);
}

const lacking = OTHER_BROWSERS.filter(({ find }) => !(find() && findOnPath('Xvfb')));
if (process.argv.includes('--all') && lacking.length > 0) {
  const names = lacking.map(({ name }) => name).join(' and ');
  const packages = [...lacking.map(({ debian }) => debian), ...SCREEN];
  if (canUseApt) aptInstall(packages);
  else if (process.env.CI)
    throw new Error(`CI must run ${names}, but a browser or Xvfb is missing. Install ${packages.join(' ')}.`);
  else console.log(`Skipped: ${names}, since a browser or Xvfb is missing (on Debian: ${packages.join(' ')}).`);
}
