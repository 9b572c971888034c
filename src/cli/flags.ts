import type { Command } from 'commander';
import { isKeyframed, PARTS } from '../core/animation/moment.ts';
import type { Size } from '../core/camera.ts';
import type { Look, Scene, View } from '../core/scene.ts';
import { parseScene } from '../core/schema/parse-scene.ts';
import { is3d } from '../core/systems/ifs-3d.ts';
import { makeLoop } from '../gallery/loop.ts';
import { turntable } from '../gallery/turntable.ts';
import { jobFor } from '../plan/job.ts';
import { stillOf } from '../plan/still.ts';
import { isPath, paletteInFile } from './palette-file.ts';
import { refuseRewrittenColors } from './shell-lists.ts';
import type { SourceFlags } from './source.ts';
import { color, itemsOf, number, point, whole } from './values.ts';

export interface SceneFlags extends SourceFlags, Partial<Omit<View, 'height'>>, Partial<Omit<Look, 'palette'>> {
  readonly viewHeight?: number;
  readonly zoom?: number;
  readonly palette?: string;
  readonly stage?: number;
  readonly sides?: number;
  readonly pointLimit?: number;
  readonly time?: number;
  readonly animate?: boolean;
}

/** From `colorBy` to `--color-by`. */
export function flagNameOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function addSceneFlags(command: Command): Command {
  return command
    .option('--entry <name>', 'which entry of the file: its name, or its number in the list')
    .option('--random', 'draw the constants at random, and keep them only if the map is chaotic')
    .option('--seed <n>', 'for the points and for random constants', whole)
    .optionsGroup('View:')
    .option('--center <x,y>', 'in world units', point)
    .option('--view-height <units>', 'how much of the world the picture spans', number)
    .option('--zoom <factor>', 'magnify the view', number)
    .option('--rotation <degrees>', 'anticlockwise', number)
    .option('--flip', 'mirror left and right')
    .optionsGroup('3D:')
    .option('--yaw <degrees>', 'round the upright axis', number)
    .option('--pitch <degrees>', '0 is from above, and 90 from the side', number)
    .option('--up <axis>', 'y or z')
    .option('--perspective <n>', "one over the eye's distance; 0 is none", number)
    .option('--aperture <n>', 'the blur for each unit out of focus', number)
    .option('--focus <units>', 'how much nearer than the pivot is sharp', number)
    .option('--fog <share>', 'from 0 to 1', number)
    .option('--style <style>', 'glow or solid')
    .optionsGroup('Look:')
    .option('--palette <palette>', 'a name, colours in quotes such as "1a2b3c,ffeedd", or a file')
    .option('--background <rrggbb>', 'a colour, which needs no #', color)
    .option('--color-by <what>', 'density, path or, in 3D, depth')
    .option('--exposure <stops>', 'above or below the automatic one', number)
    .option('--gamma <n>', 'more brightens the faint parts', number)
    .optionsGroup('System:')
    .option('--stage <depth>', 'draw this stage of an IFS instead of its limit', whole)
    .option('--sides <n>', "of the stage's start shape; 2 is a segment", whole)
    .option('--point-limit <n>', 'draw only the first points of the chaos game', whole)
    .option('--animate', "make a loop of a still scene, as the page's Play does")
    .option('--time <seconds>', 'one moment of an animation, as a still', number);
}

/** `base` with those of `changes` that were given. Nothing, if that leaves it empty. */
function merged<T extends object>(base: T | undefined, changes: Record<string, unknown>): T | undefined {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return given.length > 0 ? ({ ...base, ...Object.fromEntries(given) } as T) : base;
}

export async function applyFlags(original: Scene, flags: SceneFlags, size: Size): Promise<Scene> {
  if (!flags.animate || original.animation) return withChanges(original, flags, size);
  // The loop is made of the changed scene, and a moment is then taken from the loop.
  const { time, ...changes } = flags;
  const scene = await withChanges(original, changes, size);
  const animation = is3d(scene.system) ? turntable(scene, size) : makeLoop(scene, flags.seed ?? 0);
  return withChanges({ ...scene, animation: { ...animation, time: 0 } }, { time }, size);
}

async function withChanges(original: Scene, flags: SceneFlags, size: Size): Promise<Scene> {
  const {
    center,
    viewHeight,
    rotation,
    flip,
    zoom,
    background,
    colorBy,
    exposure,
    gamma,
    stage,
    sides,
    pointLimit,
    time,
  } = flags;
  const { yaw, pitch, up, perspective, aperture, focus, fog, style } = flags;
  if (time !== undefined && !original.animation) throw new Error('--time needs an animated scene.');
  const scene = time === undefined ? original : stillOf(original, size, time);
  let { system } = scene;
  if (stage !== undefined || sides !== undefined) {
    if (system.kind !== 'ifs') throw new Error(`--stage and --sides need an IFS, and this is a ${system.kind}.`);
    system = {
      ...system,
      stage: merged({ sides: 2, ...system.stage }, { depth: stage, sides }) as typeof system.stage,
    };
  }
  const changed = parseScene({
    ...merged(scene, { pointLimit }),
    system,
    view: merged(scene.view, {
      center,
      height: viewHeight,
      rotation,
      flip,
      yaw,
      pitch,
      up,
      perspective,
      aperture,
      focus,
    }),
    look: merged(scene.look, {
      palette: await paletteOf(flags.palette),
      background,
      colorBy,
      exposure,
      gamma,
      fog,
      style,
    }),
  });
  const overruled = PARTS.find(
    (part) =>
      scene.animation &&
      isKeyframed(scene.animation, part) &&
      (JSON.stringify(changed[part]) !== JSON.stringify(scene[part]) || (part === 'view' && zoom)),
  );
  if (overruled)
    throw new Error(`Keyframes decide this scene's ${overruled}, so a flag cannot. Choose one moment with --time.`);
  if (zoom === undefined) return changed;
  if (!(zoom > 0)) throw new Error('--zoom must be above zero.');
  const { view } = jobFor(changed, size, 1).frame;
  return parseScene({ ...changed, view: { ...view, height: view.height / zoom } });
}

async function paletteOf(text: string | undefined): Promise<Look['palette'] | undefined> {
  if (text === undefined) return undefined;
  refuseRewrittenColors(text);
  if (isPath(text)) return paletteInFile(text);
  const colors = itemsOf(text).map(color);
  return colors[0]?.startsWith('#') ? colors : text;
}
