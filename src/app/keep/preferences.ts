// What the page remembers between visits. Where storage is blocked or full, it does without.
import { ENGINES, type EngineName } from '../../plan/engine.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';

type Preference = 'engine' | 'has-zoomed';

export function recall(name: Preference): string | null {
  try {
    return localStorage.getItem(`fernlight.${name}`);
  } catch {
    return null;
  }
}

export function remember(name: Preference, value: string): void {
  try {
    localStorage.setItem(`fernlight.${name}`, value);
  } catch {}
}

export type EnginePreference = EngineName | 'automatic';

/** Where storage is blocked, it lasts for this visit. */
let engine: EnginePreference | undefined;

/** The user's own choice, as against the viewer's falling back on the CPU. */
export function chooseEngine(viewer: LiveViewer, choice: EnginePreference): void {
  if (choice === 'automatic') viewer.pickEngine();
  else viewer.setEngine(choice);
  engine = choice;
  remember('engine', choice);
}

export function chosenEngine(): EnginePreference {
  engine ??= ENGINES.find((name) => name === recall('engine')) ?? 'automatic';
  return engine;
}
