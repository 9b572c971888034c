// Video, by piping raw frames to the user's ffmpeg.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Size } from '../../core/camera.ts';
import type { Sink } from '../../formats/image/png-writer.ts';
import { reasonOf, say } from '../terminal.ts';

/** The quality is well above the usual, since filaments a pixel wide are the first thing that a codec drops. */
const H264 = '-c:v libx264 -crf 16';
/** By the file's extension. */
export const ENCODINGS: Readonly<Record<string, string>> = {
  webm: '-c:v libvpx-vp9 -crf 20 -b:v 0 -cpu-used 4 -row-mt 1 -f webm',
  mp4: `${H264} -movflags +faststart -f mp4`,
  m4v: `${H264} -movflags +faststart -f mp4`,
  mov: `${H264} -movflags +faststart -f mov`,
  mkv: `${H264} -f matroska`,
  avi: `${H264} -f avi`,
};
/** 4:2:0 in the limited range is what every player takes. Left alone, ffmpeg would use BT.601, and not say so. */
const COLOR = [
  '-vf scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd+full_chroma_inp,format=yuv420p,' +
    'setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv',
  '-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv',
].join(' ');
const INSTALLERS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: '"brew install ffmpeg"',
  win32: '"winget install ffmpeg"',
};
const OR_FRAMES = 'A name that ends in .png gives numbered PNG frames instead, and needs no ffmpeg.';
const MAX_LOG_LENGTH = 2000;

export interface Video extends Size {
  readonly extension: string;
  readonly fps: number;
  readonly frameCount: number;
}

/**
 * ffmpeg must go back over its file, so it writes one in a folder of its own, and never sees the user's file name.
 * If ffmpeg ends early, `stop` is aborted with the reason, so that the frame in hand can be given up.
 */
export async function encodeWithFfmpeg(
  sink: Sink,
  video: Video,
  stop: AbortController,
  pixelsAt: (frame: number) => Promise<Uint8ClampedArray>,
): Promise<void> {
  const folder = temporaryFolder();
  const path = join(folder, 'video');
  const ffmpeg = spawn('ffmpeg', argumentsFor(video, path), { stdio: ['pipe', 'ignore', 'pipe'], windowsHide: true });
  const cleanUp = (): void => {
    ffmpeg.kill('SIGKILL');
    try {
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    } catch (error) {
      // A virus scanner may hold the file, which is no reason to lose the video.
      say(`Cannot remove the temporary folder ${folder}: ${reasonOf(error)}.`);
    }
  };
  // An interrupt ends the process at once, with no turn for `finally`.
  process.once('exit', cleanUp);
  try {
    await once(ffmpeg, 'spawn').catch(explainNoStart);
    let log = '';
    ffmpeg.stderr.on('data', (text) => {
      log = (log + text).slice(0, MAX_LOG_LENGTH);
    });
    // A broken pipe says less than ffmpeg's own last words.
    ffmpeg.stdin.on('error', () => {});
    const ended = once(ffmpeg, 'close').then(([code, signal]) => {
      if (code === 0 && ffmpeg.stdin.writableEnded) return;
      const reason =
        log.trim().split(/\r?\n/)[0] || (signal ? `it was ended by ${signal}` : `it stopped with status ${code}`);
      stop.abort(new Error(`ffmpeg failed: ${reason.replace(/\.$/, '')}. ${OR_FRAMES}`));
    });
    for (let frame = 0; frame < video.frameCount; frame++) {
      const { buffer } = await pixelsAt(frame);
      const failure = await new Promise((resolve) => ffmpeg.stdin.write(new Uint8Array(buffer), resolve));
      if (failure) await ended;
      stop.signal.throwIfAborted();
    }
    ffmpeg.stdin.end();
    await ended;
    stop.signal.throwIfAborted();
    for await (const piece of createReadStream(path)) await sink(piece);
  } finally {
    process.off('exit', cleanUp);
    cleanUp();
  }
}

function temporaryFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), 'fernlight-video-'));
  } catch (error) {
    throw new Error(`Cannot write in the folder for temporary files, ${tmpdir()}: ${reasonOf(error)}.`);
  }
}

function argumentsFor({ extension, width, height, fps }: Video, path: string): string[] {
  const input = `-f rawvideo -pixel_format rgb0 -video_size ${width}x${height} -framerate ${fps} -i pipe:0`;
  // The prefix keeps a colon in the path from being taken for a protocol.
  return [...`-hide_banner -loglevel error ${input} ${COLOR} ${ENCODINGS[extension]}`.split(' '), `file:${path}`];
}

function explainNoStart(error: NodeJS.ErrnoException): never {
  if (error.code !== 'ENOENT') throw new Error(`Cannot start ffmpeg: ${reasonOf(error)}. ${OR_FRAMES}`);
  const installer = INSTALLERS[process.platform] ?? 'your package manager, as in "sudo apt install ffmpeg"';
  throw new Error(
    `Videos need ffmpeg, which is not on the PATH. Install it with ${installer}, or from ffmpeg.org. ${OR_FRAMES}`,
  );
}
