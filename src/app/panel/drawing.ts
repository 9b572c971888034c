import type { GUI } from 'lil-gui';
import { NoWebGlError } from '../../gl/device/errors.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import { chooseEngine, chosenEngine, type EnginePreference } from '../keep/preferences.ts';
import { addButton, addChoice, editScene } from './fields.ts';

const POINT_LIMITS = [100, 1000, 10_000, 50_000, 500_000];

export function addDrawingControls(gui: GUI, viewer: LiveViewer): void {
  const limits = Object.fromEntries(POINT_LIMITS.map((limit) => [`First ${limit.toLocaleString('en')}`, limit]));
  addChoice(gui, 'Point limit', { None: 0, ...limits } as Record<string, number>, {
    get: () => viewer.scene.pointLimit ?? 0,
    set: (limit) => editScene(viewer, (draft) => Object.assign(draft, { pointLimit: limit || undefined })),
  });
  const replay = addButton(gui, 'Watch them arrive again', () => viewer.replay()).hide();
  viewer.on('scene', () => replay.show(viewer.scene.pointLimit !== undefined));

  const engine = addChoice<EnginePreference>(
    gui,
    'Engine',
    { Automatic: 'automatic', 'GPU (WebGL2)': 'gl', CPU: 'cpu' },
    {
      get: () => (chosenEngine() === 'automatic' ? 'automatic' : viewer.status.engine),
      set: (name) => {
        try {
          chooseEngine(viewer, name);
        } catch (error) {
          // The viewer has explained it.
          if (!(error instanceof NoWebGlError)) throw error;
        }
      },
    },
  );
  let inUse = viewer.status.engine;
  viewer.on('status', () => {
    if (inUse !== viewer.status.engine) engine.updateDisplay();
    inUse = viewer.status.engine;
  });
  addButton(gui, 'Benchmark this device', async () => (await import('../benchmark.ts')).showBenchmark(viewer));
}
