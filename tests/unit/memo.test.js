import { expect, test } from 'vitest';
import { Recent } from '../../src/core/memo.ts';

test('the value that has gone unused for longest is dropped, and its owner is told', () => {
  const dropped = [];
  const recent = new Recent(2, (value) => dropped.push(value));
  const values = [...'abac'].map((key, at) => recent.get(key, () => key + at));
  expect(values).toEqual(['a0', 'b1', 'a0', 'c3']);
  expect(dropped).toEqual(['b1']);
  recent.trim(0);
  expect(dropped).toEqual(['b1', 'a0', 'c3']);
});
