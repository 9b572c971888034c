import { isLight, resolveLook } from '../core/color/look.ts';
import { LiveViewer } from '../viewer/live-viewer.ts';
import { loadAllVariations } from './all-variations.ts';
import { Spotlight } from './handles/spotlight.ts';
import { followAddress } from './keep/address.ts';
import { History } from './keep/history.ts';
import { chosenEngine } from './keep/preferences.ts';
import { acceptDropsAndPastes } from './open/open-files.ts';
import { PAGE_API } from './page-api.ts';
import { pageCommands, toggleControls } from './page-commands.ts';
import { mountPanel } from './panel/panel.ts';
import { keepFigureClear } from './shell/clear-space.ts';
import { bindKeys, type Command } from './shell/commands.ts';
import { icon } from './shell/icons.ts';
import { reportPresses } from './shell/presses.ts';
import { mountStatusLine } from './shell/status-line.ts';
import { mountToolbar } from './shell/toolbar.ts';
import { mountZoomHint } from './shell/zoom-hint.ts';
import { Animator } from './timeline/animator.ts';
import { mountTimeline } from './timeline/timeline.ts';

const part = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

const viewer = new LiveViewer(
  part('picture'),
  PAGE_API.preset('barnsley-fern'),
  { engine: chosenEngine() === 'cpu' ? 'cpu' : undefined },
  {
    // To ask for GL by name would fail where it has stopped working.
    picksEngine: chosenEngine() === 'automatic',
  },
);
Object.assign(window, { fernlight: { ...PAGE_API, viewer } });

viewer.on('scene', () => {
  document.documentElement.classList.toggle('light', isLight(resolveLook(viewer.still.look).background));
});
const animator = new Animator(viewer);
followAddress(viewer);

const page = {
  viewer,
  animator,
  history: new History(viewer),
  spotlight: new Spotlight(viewer),
  handleBar: part('handle-bar'),
};
const { commands, editByHand, writeFormula } = pageCommands(page);
async function run(command: Command): Promise<void> {
  try {
    await command.run();
  } catch (error) {
    viewer.notice.flash((error as Error).message);
  }
}

mountPanel(part('panel'), page, { editByHand: () => run(editByHand), writeFormula: () => run(writeFormula) });
mountTimeline(part('timeline'), viewer, animator);
mountStatusLine(part('status'), viewer);
viewer.on('scene', mountToolbar(part('toolbar'), commands, run));
mountZoomHint(part('zoom-hint'), viewer);
keepFigureClear(viewer, part('panel'), ['toolbar', 'timeline'].map(part));
bindKeys(commands, viewer.root, run);
acceptDropsAndPastes(viewer);
reportPresses(viewer);
Object.assign(part('show-controls'), { onclick: toggleControls }).append(icon('eye'));
// Whatever needs them asks again, and then reports a failure.
loadAllVariations().catch(() => {});
