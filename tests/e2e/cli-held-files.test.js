// Node, made to refuse as Windows does while another program holds a file open.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { LONG } from '../support/long.js';
import { scratch } from '../support/programs.js';
import { HAS, probed } from '../support/readers.js';

const SMALL = '--size 64x48 --threads 1';

/** Runs ahead of the command line. */
function holdFiles(call, held, times) {
  const fs = require('node:fs');
  const original = fs[call];
  fs[call] = (...args) => {
    if (!args.some((path) => held.test(path)) || times-- <= 0) return original(...args);
    throw Object.assign(new Error('operation not permitted'), { code: 'EPERM', syscall: call });
  };
  require('node:module').syncBuiltinESMExports();
}

/** A folder with these old files, where `call` is refused for paths that match `held`. */
function folderWith(oldFiles, held, { call = 'renameSync', times = Infinity } = {}) {
  const folder = scratch();
  const script = join(scratch().cwd, 'hold.cjs');
  writeFileSync(script, `(${holdFiles})('${call}', ${held}, ${times});`);
  folder.env.NODE_OPTIONS = `--import=${pathToFileURL(script)}`;
  for (const name of oldFiles) writeFileSync(join(folder.cwd, name), 'old');
  return folder;
}

test('a file that is held for a moment is replaced all the same', () => {
  const { run, read, files } = folderWith(['a.json'], /a\.json$/, { times: 3 });
  expect(run('convert de-jong --to json -o a.json')).toMatchObject({ status: 0, stderr: '' });
  expect([files(), JSON.parse(read('a.json')).system.family]).toEqual([['a.json'], 'de-jong']);
});

test('files that stay held are left as they were, and the new ones take free names', LONG, () => {
  const old = ['a.new.png', 'a.npy', 'a.png'];
  const { run, read, files } = folderWith(old, /a\.(png|npy)$/);
  const { status, stderr } = run(`render de-jong -o a.png --density a.npy ${SMALL}`);
  expect([status, files()]).toEqual([1, ['a.new-2.png', 'a.new.npy', ...old]]);
  expect(stderr).toMatch(/Cannot write .*a\.npy.*a\.new\.npy\.\n.*Cannot write .*a\.png.*a\.new-2\.png\.\n$/);
  expect(old.map((name) => String(read(name)))).toEqual(['old', 'old', 'old']);
  expect([PNG.sync.read(read('a.new-2.png')).width, read('a.new.npy').length]).toEqual([64, 128 + 4 * 64 * 48]);
});

test('one held frame does not stop the others', LONG, () => {
  const { run, files } = folderWith(['0.png'], /\b0\.png$/);
  const { status, stderr } = run(`render de-jong-loop -o %d.png --frames 0-1 ${SMALL}`);
  expect([status, files()]).toEqual([1, ['0.new.png', '0.png', '1.png']]);
  expect(stderr).toMatch(/Wrote .*0\.new\.png to 1\.png/);
});

test('if the new file is itself held, it stays where it is', LONG, () => {
  const { run, read, files } = folderWith([], /\.fernlight-/);
  const { status, stderr } = run('convert de-jong --to json -o a.json');
  const [kept] = files();
  expect([status, stderr]).toEqual([1, expect.stringContaining(`The new file is ${kept}.`)]);
  expect(JSON.parse(read(kept)).system.family).toBe('de-jong');
});

test.skipIf(!HAS.ffmpeg)('a video is written though ffmpeg’s own file cannot be removed', LONG, () => {
  const { cwd, env, run } = folderWith([], /fernlight-video-/, { call: 'rmSync' });
  env.TMPDIR = env.TEMP = scratch().cwd;
  const { status, stderr } = run(`render de-jong-loop -o a.mp4 --frames 0-1 ${SMALL}`);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/Cannot remove/)]);
  expect(probed(join(cwd, 'a.mp4')).streams).toMatchObject([{ nb_read_frames: '2' }]);
});
