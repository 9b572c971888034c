/** The part of the library that is used. It comes without types. */
declare module 'gifenc' {
  export function quantize(rgba: Uint8Array | Uint8ClampedArray, maxColors: number): number[][];

  export function GIFEncoder(options: { auto: false }): {
    writeHeader(): void;
    writeFrame(
      indices: Uint8Array,
      width: number,
      height: number,
      options: {
        first: boolean;
        palette?: readonly (readonly number[])[];
        /** In milliseconds. */
        delay: number;
        /** 0 is for ever, and -1 is once. */
        repeat: number;
        transparent: boolean;
        transparentIndex: number;
        dispose: number;
      },
    ): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
    reset(): void;
  };
}
