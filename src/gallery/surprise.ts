import { boxAround } from '../core/geometry.ts';
import { clamp } from '../core/numbers.ts';
import { type IfsSystem, type Look, SCENE_VERSION, type Scene } from '../core/scene.ts';
import { parseScene } from '../core/schema/parse-scene.ts';
import { FAMILIES } from '../core/systems/families.ts';
import { FLOW_FAMILIES } from '../core/systems/flow-families.ts';
import { is3d } from '../core/systems/ifs-3d.ts';
import { oneOf, parseInput, wholeBetween } from '../core/validate.ts';
import { survey } from '../plan/survey/survey.ts';
import { drawConstants } from './constants.ts';
import { Dice, rounded } from './dice.ts';
import { isWorthSeeing } from './judge.ts';
import { drawModernFlame } from './modern-recipes.ts';
import { flameLook, NIGHT, PAPER } from './presets/looks.ts';
import { drawFlame, drawIfs } from './recipes.ts';
import { drawIfs3d, obliqueView } from './solids.ts';

export const SURPRISES = [
  ...Object.keys(FAMILIES),
  ...Object.keys(FLOW_FAMILIES),
  'ifs',
  'ifs-3d',
  'flame',
  'modern-flame',
];
const GLOWING = ['dusk', 'aurora', 'ember', 'lagoon', 'prism', 'fernlight', 'magma', 'gold'];
const TRIES = 40;

/** A new scene that is worth seeing. `family` is one of SURPRISES. A seed fixes it. */
export function surprise(family: string, seed: number = Date.now()): Scene {
  parseInput(oneOf(SURPRISES), family, 'family');
  const dice = new Dice(parseInput(wholeBetween(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER), seed, 'seed'));
  const palette = dice.pick(GLOWING);
  const inked: Partial<Look> = dice.chance(0.2)
    ? { palette: dice.pick(['indigo', 'oxblood']), background: PAPER }
    : { palette, background: NIGHT };
  const scene = (name: string, system: Scene['system'], look: Partial<Look> = { ...inked, colorBy: 'path' }): Scene =>
    structuredClone(
      parseScene({
        version: SCENE_VERSION,
        name: `${name} surprise`,
        system,
        view: is3d(system) ? obliqueView(system) : undefined,
        look,
      }),
    );

  if (family === 'flame' || family === 'modern-flame') {
    const [name, draw] = family === 'flame' ? ['Flame', drawFlame] : ['Modern flame', drawModernFlame];
    const system = firstGood(draw, dice);
    const view = system.z && { view: { pitch: 55, yaw: dice.whole(0, 359), perspective: 0.1 } };
    return { ...scene(name, system, flameLook(palette, exposureFor(system))), ...view };
  }
  if (family === 'ifs') return scene('IFS', firstGood(drawIfs, dice));
  if (family === 'ifs-3d') return scene('3D IFS', drawIfs3d(dice), { ...inked, colorBy: 'path', style: 'solid' });
  return scene((FAMILIES[family] ?? FLOW_FAMILIES[family]).name, drawConstants(family, {}, dice));
}

/** The flame tone goes by density on a unit of area, so a larger flame needs more exposure. */
export function exposureFor(system: Scene['system']): number {
  const [wide, tall] = boxAround(survey(system).outline).halfSize;
  return rounded(clamp(Math.log2(wide * tall) - 1, -16, 16));
}

/** It keeps to one recipe, or those that pass most easily would crowd out the rest. */
function firstGood(draw: (dice: Dice, recipe: number) => IfsSystem, dice: Dice): IfsSystem {
  const recipe = dice.whole(0, 59);
  for (let attempt = 0; ; attempt++) {
    const system = draw(dice, recipe + Math.floor(attempt / TRIES));
    if (isWorthSeeing(system)) return system;
  }
}
