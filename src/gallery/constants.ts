import type { FormulaSystem } from '../core/scene.ts';
import { familiesOf, kindOfFamily } from '../core/systems/map.ts';
import type { Dice } from './dice.ts';
import { isWorthSeeing } from './judge.ts';

const TRIES = 3000;

/** Draws the constants that are not `given` from their ranges, until the map is chaotic and well spread. */
export function drawConstants(family: string, given: Record<string, number>, dice: Dice): FormulaSystem {
  const kind = kindOfFamily(family);
  const { name, ranges, formula } = familiesOf(kind)[family];
  // A whole orbit takes a hundred times as long to judge.
  const few = formula.draw || kind === 'flow' ? TRIES / 100 : TRIES;
  // Every family is chaotic somewhere in its ranges, so only given constants can make it hopeless.
  const tries = Object.keys(given).length > 0 ? few : 10 * few;
  for (let attempt = 0; attempt < tries; attempt++) {
    const drawn = Object.entries(ranges).map(([key, [low, high, step]]) => [
      key,
      given[key] ?? (step ? dice.whole(low, high) : dice.between(low, high)),
    ]);
    const system = { kind, family, params: Object.fromEntries(drawn) } as FormulaSystem;
    if (drawn.length === 0 || isWorthSeeing(system)) return system;
  }
  throw new Error(`None of ${tries} draws made ${name} chaotic with those constants. Fix fewer of them.`);
}
