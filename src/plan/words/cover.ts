import { TWO_TO_32 } from '../../core/random.ts';
import type { Branch } from '../../core/systems/ifs.ts';
import { SHRINK } from '../survey/survey-ifs.ts';
import type { Word, WordTree } from './word.ts';

type AnyWord = Word<unknown>;

/** In a table. Two tables make 2^24 strata, and each takes a millisecond or two to build. */
export const WORDS = 4096;
/** Words on the window's edge are split until they hold no more than this share of the mass. */
const EDGE_SHARE = 0.04;
/** A word this far below the mean mass on the edge isn't worth splitting yet. */
const NEGLIGIBLE = 1e-3;
/** Nor is one this small, in pixels. */
const MIN_SIZE = 1e-2;
/** The most words that one sweep may make, which keeps a sweep to a few milliseconds. */
const MAX_CHILDREN = 32_768;
/** The most words that each phase may visit. Past it fewer points land, but they are still right. */
const WORK_LIMIT = 4_000_000;
const SWEEP_OVERHEAD = 32;
const HEAVY_OVERLAP = 1.5;
/** Past this, the cover of a system that overlaps heavily must save on its work. */
const LATE_WORK = WORK_LIMIT / 8;
/** Then, until a word is inside the window, the list is cut by this, so that the work lasts. */
const NARROWING = 8;
/** And more may stay on the edge, since thinning those words again and again leaves blotches there. */
const LATE_EDGE_SHARE = 0.6;

export interface Cover<W> {
  /** In the order of their addresses. */
  readonly words: readonly W[];
  /** Whether some words stand in for others. Then it is right only on average over many covers. */
  readonly thinned: boolean;
  /** The logarithm of their share of the whole measure. */
  readonly logMass: number;
}

/**
 * About `budget` words of similar mass, which together carry all of the measure in the window.
 * A system that overlaps heavily needs a `prospect`.
 */
export function coverWindow<W extends AnyWord>(
  tree: WordTree<W>,
  budget: number,
  random: () => number,
  prospect?: (word: W) => number,
): Cover<W> {
  const { root } = tree;
  const first: W[] = [];
  // Some of the first branches may be faint or unseen, so the root itself never stands for them.
  if (root) tree.pushChildren(root, first);
  const { words: near, thinned, logMass } = closeIn<W>(tree, first, budget, random, prospect);
  const words = evenOut<W>(tree, near, budget);
  return { words, thinned, logMass: logMass + Math.log(massOf(words)) };
}

/** Whether the copies together are so much larger than the figure that its list of words overflows at every level. */
export function overlapsHeavily(branches: readonly Branch[], axes: number): boolean {
  return branches.reduce((sum, { stretch, share }) => sum + (share > 0 ? stretch ** axes : 0), 0) > HEAVY_OVERLAP;
}

/** The zoom that the cover of such a system can reach. `warmUp` of its levels make one SHRINK. */
export function deepestCover(fanOut: number, warmUp: number): number {
  const levels = (NARROWING * WORK_LIMIT) / longestList(WORDS, fanOut) / (fanOut + 1);
  // The other half goes on the first levels, and on the edge.
  return SHRINK ** (-levels / 2 / warmUp);
}

function longestList(budget: number, fanOut: number): number {
  return Math.min(budget, Math.floor(MAX_CHILDREN / Math.min(fanOut, 64)));
}

/** Splits the words on the edge, largest first, and drops the children that miss. */
function closeIn<W extends AnyWord>(
  tree: WordTree<W>,
  words: W[],
  budget: number,
  random: () => number,
  prospect?: (word: W) => number,
): Cover<W> & { words: W[] } {
  const fanOut = Math.max(tree.fanOutAt(0), tree.fanOutAt(1));
  const longest = longestList(budget, fanOut);
  let thinned = false;
  let logMass = 0;
  for (let work = 0; work < WORK_LIMIT && words.length > 0; ) {
    logMass += Math.log(massOf(words));
    const isLate = prospect && work > LATE_WORK;
    const pick = pickOnEdge(words, isLate ? LATE_EDGE_SHARE : EDGE_SHARE);
    if (!pick) break;
    const next: W[] = [];
    for (const word of words) {
      if (pick(word)) {
        tree.pushChildren(word, next);
        work += fanOut;
      } else next.push(word);
    }
    work += words.length + SWEEP_OVERHEAD;
    const isFar = isLate && next.every(({ onEdge }) => onEdge);
    const limit = isFar ? longest / NARROWING : longest;
    // Overlaps and singular transforms make the list grow without end.
    const overflows = next.length > limit;
    thinned ||= overflows;
    if (!overflows) words = next;
    else if (isFar) words = thinByProspect(next, limit * 0.75, random, prospect);
    else words = thin(next, limit * 0.75, random);
  }
  return { words, thinned, logMass };
}

/** Chooses the words to split next, if any. Rescales the masses too, which would underflow at depth. */
function pickOnEdge(words: readonly AnyWord[], edgeShare: number): ((word: AnyWord) => boolean) | undefined {
  const isOpen = (word: AnyWord): boolean => word.onEdge && word.size > MIN_SIZE;
  const total = massOf(words);
  let openMass = 0;
  let openCount = 0;
  for (const word of words) {
    word.mass /= total;
    if (!isOpen(word)) continue;
    openMass += word.mass;
    openCount++;
  }
  if (openMass <= edgeShare) return undefined;

  const leastMass = (NEGLIGIBLE * openMass) / openCount;
  const matters = (word: AnyWord): boolean => isOpen(word) && word.mass >= leastMass;
  // Masses compare fairly only between pieces of a size, since most of a larger piece will miss.
  const largest = words.reduce((size, word) => (word.size > size && matters(word) ? word.size : size), 0);
  return (word) => word.size >= largest / 2 && matters(word);
}

/** By mass alone, a short list fills with words whose bounds only graze the window. This has no bias either. */
function thinByProspect<W extends AnyWord>(
  words: readonly W[],
  count: number,
  random: () => number,
  prospect: (word: W) => number,
): W[] {
  for (const word of words) word.mass *= prospect(word);
  const kept = thin(words, count, random);
  for (const word of kept) word.mass /= prospect(word);
  return kept;
}

/** Keeps the heavy words, and lets a random light word stand for each run of light ones. */
function thin<W extends AnyWord>(words: readonly W[], count: number, random: () => number): W[] {
  let unit = massOf(words) / count;
  for (let pass = 0; pass < 3; pass++) {
    const light = words.filter((word) => word.mass < unit);
    unit = massOf(light) / Math.max(1, count - (words.length - light.length));
  }

  const kept: W[] = [];
  let passed = 0;
  let draws = 0;
  let nextDraw = random() / TWO_TO_32;
  for (const word of words) {
    if (word.mass < unit) {
      passed += word.mass / unit;
      word.mass = 0;
      for (; nextDraw < passed; nextDraw = ++draws + random() / TWO_TO_32) word.mass += unit;
    }
    if (word.mass > 0) kept.push(word);
  }
  return kept;
}

/** Splits the heaviest words until the budget is spent. The finer the strata, the less the noise. */
function evenOut<W extends AnyWord>(tree: WordTree<W>, words: W[], budget: number): W[] {
  for (let work = 0; work < WORK_LIMIT / 16; work += words.length + SWEEP_OVERHEAD) {
    const heaviest = words.reduce((mass, word) => (word.mass > mass && word.size > MIN_SIZE ? word.mass : mass), 0);
    const next: W[] = [];
    let room = budget - words.length;
    let splits = 0;
    for (const word of words) {
      const isHeavy = word.mass > heaviest / 2 && word.size > MIN_SIZE;
      const added = isHeavy ? tree.fanOutAt(word.level) - 1 : Infinity;
      if (added <= room) {
        tree.pushChildren(word, next);
        room -= added;
        splits++;
      } else next.push(word);
    }
    if (splits === 0) break;
    words = next;
  }
  return words;
}

function massOf(words: readonly AnyWord[]): number {
  return words.reduce((sum, word) => sum + word.mass, 0);
}
