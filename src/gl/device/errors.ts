export class NoWebGlError extends Error {}

export class ContextLostError extends Error {
  constructor() {
    super('The graphics driver was reset, and the WebGL2 context was lost.');
  }
}

export class OutOfMemoryError extends Error {
  constructor(what: string) {
    super(`The graphics card has too little memory for ${what}.`);
  }
}

/** As when memory runs out, a smaller part of the picture may still work. */
export class TooLargeError extends OutOfMemoryError {
  constructor(what: string, maxSide: number) {
    super(what);
    this.message = `${what} is too large: this graphics driver allows ${maxSide} pixels a side.`;
  }
}

/** Asking stalls the page until the driver has caught up, so it is left for when many items were asked for. */
export function isWorthChecking(items: number): boolean {
  return items > 2 ** 16;
}

/** Whether the driver has run out of memory for something of `items` pixels or particles. It says so only if asked. */
export function ranOutOfMemory(gl: WebGL2RenderingContext, items: number): boolean {
  if (!isWorthChecking(items)) return false;
  // Each kind of error has a flag of its own, and reading one clears it.
  const errors = new Set<number>();
  for (let error = gl.getError(); error !== gl.NO_ERROR && !errors.has(error); error = gl.getError()) errors.add(error);
  return errors.has(gl.OUT_OF_MEMORY);
}
