// A link's fragment is "scene=" and then, in base64url, a CRC-32 and the deflated JSON that it is the checksum of.
// "&at=" and a time may follow, at which an animation stands paused.
import CRC32 from 'crc-32';
import { strFromU8, zlibSync } from 'fflate';
import type { Scene } from '../../core/scene.ts';
import { parseScene } from '../../core/schema/parse-scene.ts';
import { preset } from '../../gallery/presets.ts';
import { bigEndian } from '../image/png-chunks.ts';
import { inflateText } from '../inflate.ts';
import { ReadError } from '../reading.ts';
import { parseJson } from './json.ts';

const PAUSE = /&at=(\d+(?:\.\d+)?(?:e-\d+)?)/;

export function toFragment(scene: Scene, pausedAt?: number): string {
  const packed = zlibSync(new TextEncoder().encode(JSON.stringify(scene)), { level: 9 });
  const binary = [Uint8Array.from(bigEndian(CRC32.buf(packed))), packed]
    .map((bytes) => strFromU8(bytes, true))
    .join('');
  const code = btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `#scene=${code}${pausedAt === undefined ? '' : `&at=${pausedAt}`}`;
}

export function pauseIn(fragment: string): number | undefined {
  const time = PAUSE.exec(fragment)?.[1];
  return time === undefined ? undefined : Number(time);
}

/** Also takes "#preset=id". Returns nothing for an empty fragment, and throws for one that holds no scene. */
export function fromFragment(fragment: string): Scene | undefined {
  if (fragment.length <= 1) return undefined;
  if (fragment.startsWith('#preset=')) return preset(fragment.slice('#preset='.length));
  // A sentence's full stop or bracket often gets taken into a link.
  const code = /^#scene=([\w-]+)[.,)\]>]{0,3}$/.exec(fragment.replace(PAUSE, ''))?.[1] ?? '';
  const bytes = Uint8Array.from(
    code.length % 4 === 1 ? '' : atob(code.replaceAll('-', '+').replaceAll('_', '/')),
    (char) => char.charCodeAt(0),
  );
  if (bytes.length <= 4 || new DataView(bytes.buffer).getInt32(0) !== CRC32.buf(bytes.subarray(4))) {
    throw new ReadError('It is damaged, perhaps cut short when it was copied.');
  }
  return parseScene(parseJson(inflateText(bytes.subarray(4), 'Its scene')));
}
