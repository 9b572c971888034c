// What the formats of text share: those that hold a scene, and those that hold the points of an orbit.
import * as v from 'valibot';
import type { Scene } from '../core/scene.ts';
import { nextTask } from '../core/slices.ts';
import type { Sink } from '../formats/image/png-writer.ts';
import { type Advice, type RenderOptions, renderOptions, sampleCount } from './options.ts';

export const DEFAULT_POINTS = 10_000;

interface TextWriter<Holds> {
  readonly holds: Holds;
  readonly options: v.ObjectEntries;
  write(sink: Sink, scene: Scene, options: RenderOptions & { points?: number }, advice: Advice): Promise<void>;
}

const encoder = new TextEncoder();

/** `load` gives a function that throws if the format cannot hold a scene, and may warn of a loss. */
export function sceneWriter(load: () => Promise<(scene: Scene, warn: Advice['warn']) => string>): TextWriter<'scene'> {
  return {
    holds: 'scene',
    options: {},
    async write(sink, scene, _, { warn }) {
      await sink(encoder.encode((await load())(scene, warn)));
    },
  };
}

export function pointsWriter(
  piecesOf: (scene: Scene, count: number, seed?: number) => Iterable<string>,
): TextWriter<'points'> {
  const { seed, signal } = renderOptions(1);
  return {
    holds: 'points',
    options: { points: v.optional(sampleCount), seed, signal },
    async write(sink, scene, { points = DEFAULT_POINTS, seed, signal }) {
      for (const piece of piecesOf(scene, points, seed)) {
        await sink(encoder.encode(piece));
        // Lets a cancel or an interrupt in.
        await nextTask();
        signal?.throwIfAborted();
      }
    },
  };
}
