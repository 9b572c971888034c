// The worker's side of encoder-thread.ts.
import type { Bytes } from '../../formats/image/png-chunks.ts';
import { serve } from '../../threads/messages.ts';
import { type Encoder, type Encoding, openEncoder } from './encoder.ts';

/** Each answer brings the pieces of the file that have been written since the last. */
export interface Answer<T> {
  readonly result: T;
  readonly pieces: readonly { position: number; bytes: Bytes }[];
}

const pieces: Answer<unknown>['pieces'][number][] = [];
let encoder: Encoder;

const answer = <T>(result: T): Answer<T> => ({ result, pieces: pieces.splice(0) });

const TASKS = {
  async open(encoding: Encoding): Promise<void> {
    encoder = await openEncoder(encoding, (position, bytes) => pieces.push({ position, bytes }));
  },
  add: async (pixels: Uint8ClampedArray): Promise<Answer<void>> => answer(await encoder.add(pixels)),
  finish: async (): Promise<Answer<string>> => answer(await encoder.finish()),
};
export type EncoderTasks = typeof TASKS;

serve(TASKS);
