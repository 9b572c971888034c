import { Zip, ZipPassThrough } from 'fflate';
import type { Bytes } from '../../formats/image/png-chunks.ts';
import type { Sink } from '../../formats/image/png-writer.ts';
import { inSteps, type Report } from '../progress.ts';
import { writeImage } from '../still/poster.ts';
import type { OffscreenRenderer } from '../tiles/offscreen-renderer.ts';
import { type Film, frameNumber } from './frames.ts';

/** A plain zip counts its bytes in 32 bits. This leaves room for its directory. */
const MAX_ZIP_BYTES = 2 ** 32 - 2 ** 23;

export async function zipFilm(sink: Sink, renderer: OffscreenRenderer, film: Film, report: Report): Promise<void> {
  let size = 0;
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    size += bytes.length;
    sink(bytes as Bytes);
  });
  const step = inSteps(report, film.frameCount);
  for (let frame = 0; frame < film.frameCount; frame++) {
    const entry = new ZipPassThrough(`frame-${frameNumber(frame, film)}.png`);
    zip.add(entry);
    await writeImage((bytes) => entry.push(bytes), renderer, await film.imageAt(frame), film.sceneAt(frame), step(1));
    entry.push(new Uint8Array(), true);
    if (size > MAX_ZIP_BYTES) {
      throw new Error(
        `A zip holds at most 4 GB, and ${frame + 1} frames filled it. The command line's numbered PNGs have no such limit.`,
      );
    }
  }
  zip.end();
}
