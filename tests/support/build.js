import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const FOLDERS = ['src', 'shaders', 'scripts', 'public', 'dist'];
const STAMP = 'node_modules/.cache/fernlight/built.txt';

/** When each file that goes into a build, or comes out of one, was last changed. */
function stampOfFiles() {
  const inFolders = FOLDERS.filter(existsSync).flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => join(folder, file)),
  );
  const atTop = readdirSync('.').filter((file) => statSync(file).isFile());
  return [...atTop, ...inFolders].map((file) => `${file} ${statSync(file).mtimeMs}`).join('\n');
}

/** Builds everything, unless nothing has changed since it last did. */
export default function build() {
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === stampOfFiles()) return;
  // Without the step before it, which could install the packages again under the running tests.
  execSync('npm run --silent --ignore-scripts build', {
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'production' },
  });
  mkdirSync(dirname(STAMP), { recursive: true });
  writeFileSync(STAMP, stampOfFiles());
}
