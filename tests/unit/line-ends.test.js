import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../support/programs.js';

const git = (...args) => execFileSync('git', args, { encoding: 'utf8' });

// Git for Windows asks for CRLF by default, which the formatter refuses.
test.skipIf(!existsSync('.git'))('where git is set to CRLF, sources keep LF and fixtures keep their bytes', () => {
  const { cwd, read } = scratch();
  git('-c', 'core.autocrlf=true', 'checkout-index', '--all', `--prefix=${join(cwd, '/')}`);
  const files = git('ls-files', '-z').split('\0').filter(Boolean);
  const fixtures = files.filter((file) => file.startsWith('tests/fixtures/'));
  const sources = files.filter((file) => !fixtures.includes(file) && !file.startsWith('docs/images/'));
  expect(sources.filter((file) => read(file).includes('\r\n'))).toEqual([]);
  expect(fixtures.filter((file) => !read(file).equals(readFileSync(file)))).toEqual([]);
  expect(fixtures.some((file) => read(file).includes('\r\n'))).toBe(true);
});
