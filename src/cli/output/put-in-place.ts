// Windows refuses a rename while a viewer or a virus scanner holds either file open.
import { existsSync, renameSync } from 'node:fs';
import { extname } from 'node:path';
import { reasonOf, say } from '../terminal.ts';

/** What a file that is held open gives. */
const MAY_PASS = ['EPERM', 'EACCES', 'EBUSY'];
/** Between tries, in milliseconds. A scanner soon lets go, and a viewer never does. */
const PAUSES = [20, 50, 100, 200, 400, 600, 600];

/**
 * Gives a finished file its name, and returns the name that it has. If that is another, the user is told, and the
 * process will exit with a failure, so that no script takes the old file for the new.
 */
export function putInPlace(finished: string, path: string): string {
  const refusal = tryRename(finished, path);
  if (!refusal) return path;
  const spare = spareNameFor(path);
  const kept = tryRename(finished, spare) ? finished : spare;
  say(`fernlight: Cannot write ${path}: ${reasonOf(refusal)}. Is it open in another program? The new file is ${kept}.`);
  process.exitCode = 1;
  return kept;
}

/** Returns the last refusal, if every try is refused. It blocks, so an interrupt waits until the file is safe. */
function tryRename(from: string, to: string): unknown {
  for (let tries = 0; ; tries++) {
    try {
      renameSync(from, to);
      return undefined;
    } catch (error) {
      if (tries === PAUSES.length || !MAY_PASS.includes((error as NodeJS.ErrnoException).code ?? '')) return error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSES[tries]);
    }
  }
}

/** out.new.png, out.new-2.png and so on. A bare number could be the name of another frame. */
function spareNameFor(path: string): string {
  for (let count = 1; ; count++) {
    const name = withSuffix(path, count > 1 ? `.new-${count}` : '.new');
    if (!existsSync(name)) return name;
  }
}

/** It goes before the extension. */
export function withSuffix(path: string, suffix: string): string {
  const extension = extname(path);
  return path.slice(0, path.length - extension.length) + suffix + extension;
}
