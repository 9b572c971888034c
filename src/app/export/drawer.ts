import { type Controller, GUI } from 'lil-gui';
import type { Size } from '../../core/camera.ts';
import { formatCount } from '../../core/format.ts';
import type { IfsSystem } from '../../core/scene.ts';
import { type ExportOptions, FORMATS, type FormatName, isFilm, takes } from '../../export/formats.ts';
import { MM_AN_INCH } from '../../export/options.ts';
import { MAX_POSTER_SIDE } from '../../export/still/poster.ts';
import { hasStages } from '../../export/svg/refusal.ts';
import { filmOf } from '../../export/video/frames.ts';
import { MAX_VIDEO_SIDE } from '../../export/video/video.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import { exportFrameIn } from '../../viewer/navigation/framing.ts';
import { editIfs } from '../edit-ifs.ts';
import {
  addChoice,
  addNumber,
  addToggle,
  addTyped,
  type Field,
  followScene,
  rebuildOnChange,
} from '../panel/fields.ts';
import { addStageControls } from '../panel/ifs.ts';
import { element } from '../shell/dom.ts';
import { openDrawer } from '../shell/drawer.ts';
import { ADVICE, samplesFor, save } from './save.ts';
import {
  exportSizeOf,
  type FormatTest,
  firstSettings,
  fpsOf,
  isGif,
  isRaster,
  isSheet,
  isVideo,
  type Settings,
  SIZE_MENUS,
} from './settings.ts';
import { taskControls } from './task.ts';

const PENS = { 'Every colour': 0, '1 pen': 1, '2 pens': 2, '3 pens': 3, '4 pens': 4, '6 pens': 6, '8 pens': 8 };
const NAMES = Object.fromEntries(Object.entries(FORMATS).map(([name, { label }]) => [label, name as FormatName]));

/** They last from one export to the next. */
const settings = firstSettings();

export function showExport(viewer: LiveViewer): void {
  const { body, closed } = openDrawer('Export');
  const screen = {
    width: Math.round(innerWidth * devicePixelRatio),
    height: Math.round(innerHeight * devicePixelRatio),
  };
  const size = (): Size => exportSizeOf(settings, screen);
  const task = taskControls(viewer, closed, (controls) =>
    save(viewer.scene, settings, {
      ...size(),
      ...controls,
      engine: viewer.status.engine === 'cpu' ? 'cpu' : undefined,
    }),
  );
  const outline = viewer.root.appendChild(element('div', { className: 'export-frame' }));

  const showFrame = (): void => {
    const { width, height } = size();
    const aspect = width / height;
    if (!(aspect > 0 && aspect < Infinity)) return;
    viewer.setFraming({ aspect });
    const frame = exportFrameIn(viewer.root.getBoundingClientRect(), aspect);
    Object.assign(outline.style, { width: `${frame.width}px`, height: `${frame.height}px` });
  };
  const [formats, stages, options] = [0, 1, 2].map(() => new GUI({ container: body, title: '' }));
  let described: string | undefined;
  const onChange = (): void => {
    showFrame();
    stages.show(FORMATS[settings.format].holds === 'drawing' && hasStages(viewer.still.system));
    described = describe(viewer, size());
    task.say(described);
  };
  addControls(formats, options, size, onChange);
  addStages(stages, viewer, closed);
  // Panning or playing changes the scene too, and must not wipe out the news of the last export.
  viewer.on('scene', () => describe(viewer, size()) === described || onChange(), closed);
  body.append(task.root);
  onChange();

  const observer = new ResizeObserver(showFrame);
  observer.observe(viewer.root);
  closed.addEventListener('abort', () => {
    observer.disconnect();
    outline.remove();
    viewer.setFraming({ aspect: undefined });
  });
}

function addControls(top: GUI, gui: GUI, size: () => Size, onChange: () => void): void {
  const change = (part: Partial<Settings>): void => {
    Object.assign(settings, part);
    update();
    onChange();
  };
  const field = <Key extends keyof Settings>(key: Key): Field<Settings[Key]> => ({
    get: () => settings[key],
    set: (value) => change({ [key]: value }),
  });
  const side = (key: keyof Size, custom: 'custom' | 'customSheet'): Field<number> => ({
    get: () => size()[key],
    set: (value) => change({ size: 'Custom', [custom]: { ...size(), [key]: value } }),
  });

  const taking =
    (option: keyof ExportOptions): FormatTest =>
    (format) =>
      takes(format, option);

  addChoice(top, 'Format', NAMES, { get: () => settings.format, set: (format) => change(switchTo(format)) });
  const formatsOf = new Map<Controller, FormatTest>([
    ...SIZE_MENUS.map(
      ({ isFor, names }) => [addChoice(gui, 'Size', [...names, 'Custom'], field('size')), isFor] as const,
    ),
    [addToggle(gui, 'Turn sideways', field('turned')), taking('width')],
    [addTyped(gui, 'Width', side('width', 'custom')), isRaster],
    [addTyped(gui, 'Height', side('height', 'custom')), isRaster],
    [addTyped(gui, 'Width in mm', side('width', 'customSheet')).step(0.1), isSheet],
    [addTyped(gui, 'Height in mm', side('height', 'customSheet')).step(0.1), isSheet],
    [addTyped(gui, 'DPI', field('dpi')), taking('dpi')],
    [addNumber(gui, 'Samples a pixel', [1, 256, 1], field('samplesAPixel')), isRaster],
    [
      addNumber(gui, 'Thicken lines', [1, 8, 0.25], field('thickness')),
      (format) => isRaster(format) && takes(format, 'lineWidth'),
    ],
    [addNumber(gui, 'Quality', [50, 100, 1], field('quality')), taking('quality')],
    [addNumber(gui, 'Line width in mm', [0.05, 2, 0.05], field('penWidth')), isSheet],
    [addChoice(gui, 'Pens', PENS, field('pens')), taking('pens')],
    [addChoice(gui, 'Bits', { 8: 8, 16: 16 }, field('bitDepth')), taking('bitDepth')],
    [addToggle(gui, 'Transparent', field('transparent')), taking('transparent')],
    [addChoice(gui, 'Frames a second', [24, 25, 30, 50, 60], field('fps')), isVideo],
    [addChoice(gui, 'Frames a second', [10, 20, 25, 50], field('gifFps')), isGif],
    [addNumber(gui, 'Motion blur', [0, 1, 0.05], field('motionBlur')), taking('motionBlur')],
    [addTyped(gui, 'Points', field('points')).min(1), taking('points')],
  ]);

  function update(): void {
    for (const [controller, isFor] of formatsOf) controller.show(isFor(FORMATS[settings.format])).updateDisplay();
  }
  update();
}

/** The size stays, if the new format offers it. */
function switchTo(format: FormatName): Partial<Settings> {
  const menu = SIZE_MENUS.find(({ isFor }) => isFor(FORMATS[format]));
  return !menu || [...menu.names, 'Custom'].includes(settings.size) ? { format } : { format, size: menu.usual };
}

/** An SVG needs a stage, and the drawer covers the panel's controls for it. */
function addStages(gui: GUI, viewer: LiveViewer, closed: AbortSignal): void {
  const system = (): IfsSystem => viewer.still.system as IfsSystem;
  const layoutOf = (): unknown => hasStages(viewer.still.system) && [!system().stage];
  const build = (): unknown => layoutOf() && addStageControls(gui, system, (change) => editIfs(viewer, change));
  rebuildOnChange(gui, viewer, layoutOf, build, closed);
  followScene(gui, viewer, closed);
}

function describe({ scene }: LiveViewer, size: Size): string {
  const format = FORMATS[settings.format];
  const refusal = format.whyNot?.(scene, ADVICE);
  if (refusal) return refusal;
  if (format.holds === 'drawing') return 'Lines that meet are joined. With 1 pen, no colour cuts a stroke.';
  if (!isRaster(format)) return '';
  const isAnimation = isFilm(format);
  const limit = isAnimation ? MAX_VIDEO_SIDE : MAX_POSTER_SIDE;
  if (Math.max(size.width, size.height) > limit)
    return `That is too large: the limit is ${formatCount(limit)} pixels a side.`;
  const samples = samplesFor(settings, size);
  const points = `${formatCount(samples)} points`;
  if (!isAnimation) {
    const centimetres = [size.width, size.height].map((side) => ((MM_AN_INCH * side) / settings.dpi / 10).toFixed(1));
    return `${centimetres.join(' × ')} cm, ${points}`;
  }
  if (!scene.animation) return 'Nothing moves yet. Press Play to make a loop.';
  return `${filmOf(scene, { ...size, samples, fps: fpsOf(settings) }).frameCount} frames of ${points}`;
}
