import CRC32 from 'crc-32';
import type { Scene } from '../../core/scene.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

export const PNG_SIGNATURE: Bytes = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
/** The keyword of the text chunk that holds the scene. */
export const SCENE_KEYWORD = 'fernlight';
/** The signature and IHDR, which come first in every PNG. */
const HEAD_BYTES = 33;

export function bigEndian(...values: number[]): Bytes {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  for (const [index, value] of values.entries()) view.setUint32(4 * index, value);
  return new Uint8Array(view.buffer);
}

export function chunk(type: string, data: ArrayLike<number> = []): Bytes {
  const bytes = new Uint8Array(data.length + 12);
  bytes.set([...bigEndian(data.length), ...new TextEncoder().encode(type)]);
  bytes.set(data, 8);
  bytes.set(bigEndian(CRC32.buf(bytes.subarray(4, -4))), bytes.length - 4);
  return bytes;
}

/** Uncompressed UTF-8, so that any tool can show it. */
export function sceneChunk(scene: Scene): Bytes {
  return chunk('iTXt', new TextEncoder().encode(`${SCENE_KEYWORD}\0\0\0\0\0${JSON.stringify(scene)}`));
}

export function withScene(png: Blob, scene: Scene): Blob {
  return new Blob([png.slice(0, HEAD_BYTES), sceneChunk(scene), png.slice(HEAD_BYTES)], { type: png.type });
}
