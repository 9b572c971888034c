// The worker's side of encoder-thread.ts.
import type { Bytes } from '../../formats/image/png-chunks.ts';
import { type Encoder, type Encoding, openEncoder } from './encoder.ts';

export type Request = { encoding: Encoding } | { pixels: Uint8ClampedArray } | 'finish';
/** Each request gets one `result` or `error`, after any number of pieces of the file. */
export type Reply = { position: number; bytes: Bytes } | { result: unknown } | { error: string };

const reply = (message: Reply): void => postMessage(message);
let encoder: Encoder;

async function answer(request: Request): Promise<unknown> {
  if (request === 'finish') return encoder.finish();
  if ('pixels' in request) return encoder.add(request.pixels);
  encoder = await openEncoder(request.encoding, (position, bytes) => reply({ position, bytes }));
  return undefined;
}

// Not a listener: in the built page, messages that came before this module did are handed to `onmessage`.
globalThis.onmessage = ({ data }) => {
  answer(data).then(
    (result) => reply({ result }),
    (error: Error) => reply({ error: error.message }),
  );
};
