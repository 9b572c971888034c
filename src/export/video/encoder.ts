import {
  Mp4OutputFormat,
  Output,
  StreamTarget,
  type VideoCodec,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from 'mediabunny';
import type { Size } from '../../core/camera.ts';
import { clamp } from '../../core/numbers.ts';
import type { Bytes } from '../../formats/image/png-chunks.ts';
import { colorsFor, frameOf, markVp9AsBt709 } from './colors.ts';

/** Several times what footage needs, since filaments a pixel wide are the first thing that a codec drops. */
const BITS_A_PIXEL = 0.6;
const BITRATES = [2e6, 160e6] as const;

export interface Encoding {
  readonly format: 'mp4' | 'webm';
  readonly codec: VideoCodec;
  readonly size: Size;
  readonly fps: number;
}

/** Gets each piece of the file. */
export type Write = (position: number, bytes: Bytes) => void;

/** Wait for each call to finish before making the next. */
export interface Encoder {
  /** The pixels are the encoder's from then on. */
  add(pixels: Uint8ClampedArray): Promise<void>;
  /** Returns the file's media type. */
  finish(): Promise<string>;
  /** Frees the encoder, finished or not. */
  close(): Promise<void>;
}

export async function openEncoder({ format, codec, size, fps }: Encoding, write: Write): Promise<Encoder> {
  const { width, height } = size;
  // Without fastStart, frames leave memory as soon as they are encoded.
  const container = format === 'mp4' ? new Mp4OutputFormat({ fastStart: false }) : new WebMOutputFormat();
  const stream = new WritableStream({ write: ({ position, data }) => write(position, data) });
  const target = new StreamTarget(stream, { chunked: true, chunkSize: 2 ** 22 });
  const output = new Output({ format: container, target });
  const colors = colorsFor(codec);
  const source = new VideoSampleSource({
    codec,
    bitrate: Math.round(clamp(BITS_A_PIXEL * width * height * fps, ...BITRATES)),
    // This comes before the packet is written. Firefox reports the same colours whatever it was given.
    onEncodedPacket({ data }, metadata) {
      if (codec === 'vp9') markVp9AsBt709(data);
      if (codec.startsWith('vp') && metadata?.decoderConfig) metadata.decoderConfig.colorSpace = colors;
    },
  });
  output.addVideoTrack(source, { frameRate: fps });
  await output.start();

  let frames = 0;
  return {
    async add(pixels) {
      const [timestamp, duration] = [frames++ / fps, 1 / fps];
      const frame = frameOf(pixels, size, colors, { timestamp: 1e6 * timestamp, duration: 1e6 * duration });
      const sample = new VideoSample(frame, { timestamp, duration });
      await source.add(sample).finally(() => sample.close());
    },
    finish: () => output.finalize().then(() => container.mimeType),
    close: async () => {
      if (output.state !== 'finalized') await output.cancel().catch(() => {});
    },
  };
}
