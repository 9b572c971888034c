// Play, sliders and turning, with a real pointer on the built page. It uses only what every release's page has.
import { ASSUMED_COSTS, installGpuModel } from './gpu-model.js';
import { againstLimit, LONG_TASK_MS, traceMainThread } from './main-thread.js';

/** Shows what a software driver's toning does to the figures on the model. */
const KEEPS_TONING = !!process.env.FERNLIGHT_REAL_TONING;
const VIEWPORT = { width: 900, height: 600 };
const SETTLE_MS = 1000;
const MEASURE_MS = 3000;
const EVENT_MS = 1000 / 60;
const MOST_PASSES = 16;
const MOST_MS_A_CHANGE = 8;

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

async function open(browser, url, id, engine, isModel) {
  const page = await browser.newPage({ viewport: VIEWPORT });
  if (isModel) await page.addInitScript(installGpuModel, ASSUMED_COSTS);
  await page.addInitScript((name) => localStorage.setItem('fernlight.engine', name), engine);
  await page.goto(`${url}#preset=${id}`);
  await page.waitForFunction((id) => window.fernlight?.viewer.scene.name === fernlight.preset(id).name, id);
  await page.waitForFunction(() => fernlight.viewer.status.points > 0);
  // The first images have been metered by now, so the page will not take the view for empty.
  if (isModel && !KEEPS_TONING) await page.evaluate(() => Object.assign(gpuModel, { tones: false }));
  await sleep(SETTLE_MS);
  return page;
}

/** Moves the pressed pointer to and fro about a place, by a pixel for each frame of a display. */
async function sway(page, [x, y], reach, ms) {
  const end = performance.now() + ms;
  for (let step = reach; performance.now() < end; step++) {
    const offset = reach - Math.abs((step % (4 * reach)) - 2 * reach);
    await Promise.all([page.mouse.move(x + offset, y), sleep(EVENT_MS - 1)]);
  }
}

async function pressSlider(page) {
  const slider = page.locator('#panel .lil-slider').locator('visible=true').first();
  if ((await slider.count()) === 0) throw new Error('The panel shows no slider.');
  const [track, fill] = await Promise.all([slider.boundingBox(), slider.locator('.lil-fill').boundingBox()]);
  const place = [fill.x + fill.width, track.y + track.height / 2];
  await page.mouse.move(...place);
  await page.mouse.down();
  return (ms) => sway(page, place, 10, ms);
}

/** Each begins a motion, and returns a function that keeps it up for a time. */
const MOTIONS = {
  async still() {
    return sleep;
  },
  async playing(page) {
    await page.getByRole('button', { name: 'Play', exact: true }).first().click();
    await page.waitForFunction(() => fernlight.viewer.status.isPlaying);
    return sleep;
  },
  dragged: pressSlider,
  async turned(page) {
    await page.mouse.move(300, 300);
    await page.mouse.down();
    return (ms) => sway(page, [300, 300], 100, ms);
  },
};

/** On the model of a fast GPU. Measuring starts a second after the motion does. */
export async function* benchPacing(browser, url) {
  const tally = (page) => page.evaluate(() => ({ ...gpuModel, at: performance.now() }));
  for (const id of ['de-jong', 'lorenz', 'flame-lotus', 'barnsley-fern']) {
    for (const [motion, begin] of Object.entries(MOTIONS)) {
      if (motion === 'turned' && id !== 'lorenz') continue;
      const page = await open(browser, url, id, 'gl', true);
      const goOn = await begin(page);
      await goOn(SETTLE_MS);
      const before = await tally(page);
      await goOn(MEASURE_MS);
      const after = await tally(page);
      await page.close();
      const [points, passes, paints, ms] = ['points', 'passes', 'paints', 'at'].map((key) => after[key] - before[key]);
      const [ours, peak] = [(1000 * points) / ms, 1000 / ASSUMED_COSTS.plotMs];
      const name = `${id}, ${motion}`;
      yield {
        name: `${name}, against the peak`,
        ours,
        baseline: peak,
        unit: 'points/s',
        score: ours / peak,
        target: 0.5,
      };
      if (motion === 'still') continue;
      const rate = Math.round((1000 * paints) / ms);
      yield againstLimit(`${name}, a frame at ${rate}/s`, passes / paints, MOST_PASSES, 'passes');
    }
  }
}

/** All of the main thread's time while a slider moves, drawing and the browser's own work included. */
export async function* benchDrags(browser, url, engine, isModel) {
  for (const id of ['de-jong', 'hopalong', 'lorenz', 'flame-lotus']) {
    const page = await open(browser, url, id, engine, isModel);
    await page.evaluate(() => {
      window.changes = 0;
      fernlight.viewer.on('scene', () => window.changes++);
    });
    const { longestMs, busyMs, scriptMs, pointerMs } = await traceMainThread(page, async () => {
      await (await pressSlider(page))(MEASURE_MS);
      await page.mouse.up();
    });
    const changes = await page.evaluate(() => window.changes);
    await page.close();
    yield againstLimit(`${id}, each of ${changes} changes`, busyMs / changes, MOST_MS_A_CHANGE, 'ms');
    yield againstLimit(`${id}, in scripts alone`, scriptMs / changes, MOST_MS_A_CHANGE, 'ms');
    yield againstLimit(`${id}, in answering the pointer`, pointerMs / changes, MOST_MS_A_CHANGE, 'ms');
    yield againstLimit(`${id}, longest task`, longestMs, LONG_TASK_MS, 'ms');
  }
}

/** The passes of a 1080p video's frames, on the model. The second frame is counted, which is like all but the first. */
export async function* benchVideoPasses(browser, url) {
  const waves = { 'de-jong': 'system.params.a', 'flame-lotus': 'system.transforms.0.affine.0', lorenz: 'view.yaw' };
  for (const [id, target] of Object.entries(waves)) {
    const page = await open(browser, url, id, 'gl', true);
    const passes = await page.evaluate(
      async ([id, target]) => {
        fernlight.viewer.dispose();
        const scene = { ...fernlight.preset(id), animation: { duration: 8, waves: [{ target, amplitude: 0.02 }] } };
        const stop = new AbortController();
        const counts = [];
        const onProgress = (share) => {
          counts[Math.floor(8 * share + 1e-9)] ??= gpuModel.passes;
          if (counts.length > 2) stop.abort();
        };
        const options = { width: 1920, height: 1080, fps: 1, format: 'zip', signal: stop.signal, onProgress };
        await fernlight.renderVideo(scene, options).catch(() => {});
        return counts[2] - counts[1];
      },
      [id, target],
    );
    await page.close();
    yield againstLimit(`${id}, a frame of a 1080p video`, passes, 64, 'passes');
  }
}

/** From asking for the page until the fern has a point for every pixel of the window, in a new profile. The median of three. */
export async function* benchFirstVisit(browser, url) {
  const times = [];
  for (const _ of [1, 2, 3]) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(url, { waitUntil: 'commit' });
    const isFull = () => window.fernlight?.viewer.status.hits >= innerWidth * innerHeight && performance.now();
    times.push(await (await page.waitForFunction(isFull, undefined, { polling: 20 })).jsonValue());
    await page.close();
  }
  yield againstLimit('A full picture', times.sort((a, b) => a - b)[1], 2000, 'ms');
}
