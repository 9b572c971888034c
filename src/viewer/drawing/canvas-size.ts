import type { Size } from '../../core/camera.ts';

/** iOS refuses a larger canvas, and Chrome silently shrinks one of twice this. */
const MAX_PIXELS = 2 ** 24;

/** A canvas's size in its own pixels, and how many of those make a CSS pixel. */
export interface CanvasSize extends Size {
  readonly pixelRatio: number;
}

/** Follows an element's size in the display's own pixels. */
export class SizeWatcher {
  private exact?: Size;
  private rough?: Size;

  constructor(
    private readonly element: HTMLElement,
    onChange: () => void,
    signal: AbortSignal,
  ) {
    const observer = new ResizeObserver(([entry]) => {
      const [box] = entry.devicePixelContentBoxSize ?? [];
      this.exact = box && { width: box.inlineSize, height: box.blockSize };
      this.rough = undefined;
      onChange();
    });
    const hasExactSizes = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
    observer.observe(element, { box: hasExactSizes ? 'device-pixel-content-box' : 'content-box' });
    signal.addEventListener('abort', () => observer.disconnect());

    // Moving to another display changes the ratio, and not the size in CSS pixels.
    const watchRatio = (): void => {
      const onRatio = (): void => {
        watchRatio();
        this.rough = undefined;
        onChange();
      };
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onRatio, { once: true, signal });
    };
    watchRatio();
  }

  /** At least one pixel, and within what a canvas may be. Measuring forces a layout, which a caller `isHurried` is spared. */
  measure(maxSide: number, isHurried = false): CanvasSize {
    const { exact, element } = this;
    if (!isHurried || !this.rough)
      this.rough = { width: element.clientWidth * devicePixelRatio, height: element.clientHeight * devicePixelRatio };
    const { rough } = this;
    // The exact size is wrong where the ratio is emulated, and stale until the observer has run.
    const agrees = exact && Math.hypot(exact.width - rough.width, exact.height - rough.height) <= 1 + devicePixelRatio;
    const { width, height } = agrees ? exact : rough;
    const shrink = Math.min(1, maxSide / width, maxSide / height, Math.sqrt(MAX_PIXELS / (width * height)));
    const fit = (side: number): number => Math.max(1, Math.round(side * shrink));
    return { width: fit(width), height: fit(height), pixelRatio: devicePixelRatio * shrink };
  }
}
