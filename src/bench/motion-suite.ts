// How Play and a slider feel on this device, measured on a viewer of its own.
import type { Size } from '../core/camera.ts';
import type { MapSystem, System } from '../core/scene.ts';
import { preset } from '../gallery/presets.ts';
import type { EngineName } from '../plan/engine.ts';
import { LiveViewer } from '../viewer/live-viewer.ts';
import type { Result } from './gl-suite.ts';

const SETTLE_MS = 1000;
const MEASURE_MS = 3000;
/** How far the constant moves each way. */
const SWAY = 0.2;

/** The viewer covers `size` at the top left of the page, since a canvas out of sight costs a browser less. */
export async function* runMotionSuite({ width, height }: Size, engine: EngineName): AsyncGenerator<Result> {
  const stage = document.createElement('div');
  stage.style.cssText = `position: fixed; inset: 0; width: ${width}px; height: ${height}px;`;
  stage.inert = true;
  const displayRate = (1000 * (await eachDisplayFrame(SETTLE_MS / 2))) / (SETTLE_MS / 2);
  document.body.append(stage);
  const viewer = new LiveViewer(stage, preset('de-jong-loop'), { engine });
  const on = `on the ${engine === 'gl' ? 'GPU' : 'CPU'}`;
  try {
    const rate = await playRate(viewer);
    const name = `Play of de-jong-loop ${on}, against the display`;
    yield { name, ours: rate, baseline: displayRate, unit: 'frames/s', score: rate / displayRate };
    const [ours, baseline] = [await sliderDelay(viewer), 1000 / displayRate];
    const delayName = `From a slider of de-jong to its picture ${on}, against one frame`;
    yield { name: delayName, ours, baseline, unit: 'ms', score: baseline / ours };
  } finally {
    viewer.dispose();
    stage.remove();
  }
}

/** Returns how many there were. */
async function eachDisplayFrame(ms: number, act?: (now: number) => void): Promise<number> {
  const end = (await new Promise(requestAnimationFrame)) + ms;
  for (let frames = 0; ; frames++) {
    const now = await new Promise(requestAnimationFrame);
    if (now > end + 1) return frames;
    act?.(now);
  }
}

/** Only frames with a new image count. */
async function playRate(viewer: LiveViewer): Promise<number> {
  await viewer.surveyed();
  viewer.play();
  await eachDisplayFrame(SETTLE_MS);
  let frames = 0;
  const stop = viewer.on('shown', () => frames++);
  const start = performance.now();
  await eachDisplayFrame(MEASURE_MS);
  stop();
  viewer.pause();
  return (1000 * frames) / (performance.now() - start);
}

/** The median time from a change until the engine has painted it. The display's own delay comes on top. */
async function sliderDelay(viewer: LiveViewer): Promise<number> {
  const scene = preset('de-jong');
  const { params } = scene.system as MapSystem;
  const changedAt = new Map<number, number>();
  const delays: number[] = [];
  const aOf = (system?: System): number => (system as MapSystem).params.a;
  const slide = (now: number): void => {
    const a = params.a + SWAY * Math.sin(now / 700);
    changedAt.set(a, performance.now());
    viewer.setScene({ ...scene, system: { ...(scene.system as MapSystem), params: { ...params, a } } });
  };
  viewer.setScene(scene);
  await viewer.snapshot();
  viewer.setPressed(true);
  await eachDisplayFrame(SETTLE_MS, slide);
  viewer.on('shown', () => {
    const since = changedAt.get(aOf(viewer.shownSystem));
    if (since !== undefined) delays.push(performance.now() - since);
    changedAt.delete(aOf(viewer.shownSystem));
  });
  await eachDisplayFrame(MEASURE_MS, slide);
  return delays.sort((a, b) => a - b)[delays.length >> 1] ?? MEASURE_MS;
}
