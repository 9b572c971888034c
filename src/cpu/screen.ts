import { type Frame, pixelToPixel, sameSize } from '../core/camera.ts';
import type { ToneParams } from '../core/color/look.ts';
import type { Composition, Screen, ToneMappedFrame } from '../plan/engine.ts';
import { defaultThreadCount, Pool } from './pool.ts';
import { CpuRenderer } from './renderer.ts';

interface CpuFrame extends ToneMappedFrame {
  readonly bitmap: ImageBitmap;
}

let openScreens = 0;

/** Shows the workers' pictures on a 2D canvas. */
export class CpuScreen implements Screen<CpuFrame> {
  readonly engine = 'cpu';
  readonly isSoftware = false;
  /** The smallest limit on a canvas among current browsers. */
  readonly maxSide = 4096;
  readonly isShowing = false;
  readonly renderer: CpuRenderer;
  private readonly pool: Pool;
  private readonly context: CanvasRenderingContext2D;

  constructor(private readonly canvas: HTMLCanvasElement) {
    const context = canvas.getContext('2d', { alpha: false });
    if (!context) throw new Error('This browser has neither WebGL2 nor a 2D canvas.');
    this.context = context;
    // Twenty figures in a page must not start twenty workers for each core.
    this.pool = new Pool(Math.ceil(defaultThreadCount() / ++openScreens));
    this.renderer = new CpuRenderer(this.pool, true);
  }

  async toneMap(tone: ToneParams, frame: Frame): Promise<CpuFrame> {
    const { renderer } = this;
    const density = await renderer.read();
    const perCount = renderer.sampleWeight / Math.max(1, renderer.drawn);
    const { pixels, metering } = await this.pool.leastBusy().handOver('toneMapFrame', density, frame, tone, perCount);
    const bitmap = await createImageBitmap(
      new ImageData(pixels as Uint8ClampedArray<ArrayBuffer>, frame.width, frame.height),
    );
    return { frame, metering: Promise.resolve(metering), bitmap, release: () => bitmap.close() };
  }

  async show({ frame, background, fresh, kept, keptOpacity }: Composition<CpuFrame>): Promise<void> {
    const { context } = this;
    if (!sameSize(this.canvas, frame)) Object.assign(this.canvas, { width: frame.width, height: frame.height });
    context.resetTransform();
    context.globalAlpha = 1;
    context.fillStyle = `rgb(${background.map((channel) => Math.round(255 * channel)).join(' ')})`;
    context.fillRect(0, 0, frame.width, frame.height);
    if (fresh) this.lay(fresh, frame, 1);
    if (kept) this.lay(kept, frame, keptOpacity);
  }

  dispose(): void {
    this.renderer.dispose();
    this.pool.dispose();
    openScreens--;
  }

  private lay(picture: CpuFrame, frame: Frame, opacity: number): void {
    this.context.globalAlpha = opacity;
    this.context.setTransform(...pixelToPixel(picture.frame, frame));
    this.context.drawImage(picture.bitmap, 0, 0);
  }
}
