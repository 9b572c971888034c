import type { System } from '../../core/scene.ts';
import { Dice } from '../dice.ts';
import { makeLoop } from '../loop.ts';
import { mutate } from '../mutate.ts';
import { surprise } from '../surprise.ts';

export const GALLERY_TASKS = {
  surprise,
  makeLoop,
  mutate: (system: System, strength: number, seed: number): System => mutate(system, strength, new Dice(seed)),
};
