import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { reasonOf } from '../terminal.ts';
import { putInPlace } from './put-in-place.ts';

type Writer = (sink: (piece: Uint8Array | string) => unknown) => Promise<void>;

/**
 * The file appears whole or not at all, even if the process is killed. "-" is standard output.
 * Returns `path`, or the name that the file was kept under if it could not have that one.
 */
export async function writeOutput(path: string, write: Writer): Promise<string> {
  if (path === '-') {
    await write((piece) => process.stdout.write(piece) || once(process.stdout, 'drain'));
    return path;
  }
  refuseUnwritable(path);
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must not be replaced.
    if (existing && !existing.isFile()) {
      await withFile(path, 'w', (file) => write((piece) => fs.writeFileSync(file, piece)));
      return path;
    }
    const target = existing ? fs.realpathSync(path) : path;
    const kept = await replace(target, existing?.mode, write);
    return kept === target ? path : kept;
  } catch (error) {
    throw 'syscall' in (error as object) ? new Error(`Cannot write ${path}: ${reasonOf(error)}.`) : error;
  }
}

/** The rename at the end would go over a read-only file, and would fail on a folder's name only after all the work. */
export function refuseUnwritable(path: string): void {
  if (path.endsWith('/') || path.endsWith(sep)) throw new Error(`Cannot write ${path}: that is the name of a folder.`);
  if (fs.existsSync(path) && isReadOnly(path)) throw new Error(`Cannot write ${path}: it is read-only.`);
}

function isReadOnly(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    // Root may write to anything, but a file that nobody may write is meant to stay.
    return (fs.statSync(path).mode & 0o222) === 0;
  } catch {
    return true;
  }
}

function replace(path: string, mode: number | undefined, write: Writer): Promise<string> {
  const temporary = (): string => join(dirname(path), `.fernlight-${randomUUID()}`);
  const [draftPath, finishedPath] = [temporary(), temporary()];
  return withFile(draftPath, 'wx+', async (draft) => {
    // Without a name, the draft goes when the process does.
    fs.unlinkSync(draftPath);
    await write((piece) => fs.writeFileSync(draft, piece));
    // From here on nothing awaits, so no signal's handler can run halfway.
    const finished = fs.openSync(finishedPath, 'wx', mode);
    try {
      const block = Buffer.allocUnsafe(2 ** 20);
      for (let at = 0, read = 1; read > 0; at += read) {
        read = fs.readSync(draft, block, 0, block.length, at);
        fs.writeFileSync(finished, block.subarray(0, read));
      }
    } catch (error) {
      fs.rmSync(finishedPath, { force: true });
      throw error;
    } finally {
      fs.closeSync(finished);
    }
    return putInPlace(finishedPath, path);
  });
}

async function withFile<T>(path: string, flags: string, use: (file: number) => Promise<T>): Promise<T> {
  const file = fs.openSync(path, flags);
  return use(file).finally(() => fs.closeSync(file));
}
