// ANGLE on Metal compiles with fast maths, which may regroup sums, and GLSL ES lets any division be 2.5 ulps out.
// Here the shaders' text is rewritten in the compiler's place.
import { expect, test } from 'vitest';
import { zoomedIn } from '../../src/bench/trials.ts';
import '../../src/core/flame/variations/all.ts';
import { toCode } from '../../src/core/formula/code.ts';
import { evaluator } from '../../src/core/formula/interpret.ts';
import { parseProgram } from '../../src/core/formula/program.ts';
import { preset } from '../../src/gallery/presets.ts';
import { jobFor } from '../../src/plan/job.ts';
import { OWN_VARIATION } from '../support/flames.js';
import { deviceWithout, gpuParticles } from '../support/gl.js';
import { LONG, sweep } from '../support/long.js';
import { edited, formulaScene } from '../support/scenes.js';

const SIZE = { width: 512, height: 512 };
const COUNT = 1000;
const ULP = 2 ** -23;

/** (x - h·a) - h·b becomes x - h·(a + b), and (x - y) + z becomes (x + z) - y. A call is beyond a compiler's reach. */
const regroup = (source) =>
  source
    .replace(/(?<!\w)\((\w+) - (\w+) \* ([\d.]+)\) - \2 \* ([\d.e-]+)/g, '$1 - $2 * ($3 + $4)')
    .replace(/(?<!\w)\((\w+) - (\w+)\) \+ (\w+)(?![\w(])/g, '($1 + $3) - $2');

function deviceCompiling(rewrite) {
  const device = deviceWithout();
  const shaderSource = device.gl.shaderSource.bind(device.gl);
  device.gl.shaderSource = (shader, source) => shaderSource(shader, rewrite(source));
  return device;
}

const guarded = deviceCompiling(regroup);
const unguarded = deviceCompiling((source) => regroup(source.replace(/(?<!float |vec2 )\bopaque\(/g, '(')));

test('the sine and cosine of large angles keep their digits', async () => {
  const largestError = async (device) => {
    // A power of two, so that the angle itself is exact.
    const gpu = await gpuParticles(device, jobFor(formulaScene('sin(512*y)', 'cos(512*x)'), SIZE, 1), COUNT, 1);
    gpu.warmUp(5);
    const from = gpu.read();
    gpu.warmUp(1);
    const { x, y } = gpu.read();
    const errors = (to, angles, exact) => to.map((value, i) => Math.abs(value - exact(512 * angles[i])));
    return Math.max(...errors(x, from.y, Math.sin), ...errors(y, from.x, Math.cos));
  };
  expect(await largestError(guarded)).toBeLessThan(2 * ULP);
  expect(await largestError(unguarded)).toBeGreaterThan(20 * ULP);
});

test('a zoomed map’s points still fill the gaps between floats', async () => {
  const job = jobFor(zoomedIn(preset('de-jong'), SIZE, 100, 0), SIZE, 1);
  const shareOffLattice = async (device) => {
    // With pixels as large as units, what is plotted is the point less the origin, to which noise adds low bits.
    const asPoints = { toPixel: [1, 0, 0, 1, 0, 0], origin: [1.5, 0], steps: 1, sampler: 'plain' };
    const gpu = await gpuParticles(device, job, COUNT, 1, asPoints);
    gpu.warmUp(50);
    gpu.sampleRound(0);
    const near = gpu.read().plotted.x.filter((offset) => Math.abs(offset) < 0.25);
    return near.filter((offset) => offset % ULP !== 0).length / near.length;
  };
  // Such offsets have three bits or more below the lattice.
  expect(await shareOffLattice(guarded)).toBeGreaterThan(0.8);
  expect(await shareOffLattice(unguarded)).toBe(0);
});

/** Every quotient is out by 1 or 2 ulps and a rounding, also in GLSL's own mod. */
const skew = (source, sign) =>
  regroup(source)
    .replace(/\bmod\((\w+), (\w+)\)/g, '($1 - $2 * floor($1 / $2))')
    .replace(/(?<![\w.])([\w.]+) \/ (\w+)(?=[;)]| :)/g, `($1 / $2 * ${1 + sign * ULP})`);
const unmend = (source) => source.replace(/(?<!float )\bpreciseDivide\(([\w.]+), (\w+)\)/g, '($1 / $2)');
const skewed = [-1, 1].map((sign) => deviceCompiling((source) => skew(source, sign)));
const unmended = [-1, 1].map((sign) => deviceCompiling((source) => skew(unmend(source), sign)));

/** Holds to the tolerance on every skewed device, and only because its divisions are mended. */
async function expectMended(largestError, tolerance) {
  for (const device of skewed) expect(await largestError(device)).toBeLessThan(tolerance);
  const worst = Math.max(await largestError(unmended[0]), await largestError(unmended[1]));
  // It may be NaN.
  expect(worst).not.toBeLessThan(100 * tolerance);
}

// n is a whole number up to 64 in size, and a is 41.
sweep(
  [
    '(a*n) % a',
    'rem(a*n, a)',
    '(15e6 + n) % 3',
    'floor(a*n/a)',
    'ceil(a*n/a)',
    'trunc(a*n/a)',
    'round(a*(n + 0.5)/a)',
    'floor(1 - abs(a*n/a))',
    'floor(n > 0 ? a*n/a : n)',
    'floor(8*n*2^-3)',
    'floor(min(1/(a - 41), a*n/a))',
    '(a*n/a) % 2',
    '(-1)^(a*n/a)',
  ],
  ['(a*n) % a'],
)('%s is exact where division is not', async (whole) => {
  const scene = formulaScene(`sin(2.9*y + (${whole})/64)`, 'cos(2.7*x)', { a: 41 });
  scene.system.formula.where = 'n = floor(64*x)';
  const step = evaluator(toCode(parseProgram(scene.system.formula, ['a'])), [41]);
  const largestError = async (device) => {
    const gpu = await gpuParticles(device, jobFor(scene, SIZE, 1), COUNT, 1);
    gpu.warmUp(5);
    const from = gpu.read();
    gpu.warmUp(1);
    const errors = gpu.read().x.map((found, i) => {
      const point = { x: from.x[i], y: from.y[i] };
      step(point, point);
      return Math.abs(found - point.x);
    });
    return Math.max(...errors);
  };
  // The angle is below 4, and is rounded three times. A slip of one would move it by 2^17 ulps.
  await expectMended(largestError, 12 * ULP);
});

test('crackle’s hash picks the same sites where division is not exact', LONG, async () => {
  // A large seed leaves the hash's quotients only an ulp or so from whole numbers.
  const scene = edited(OWN_VARIATION, ({ system }) => {
    const params = { crackle_cellsize: 0.1, crackle_distort: 1, crackle_scale: 0, crackle_z: 400_000 };
    system.transforms[2] = { affine: [1, 0, 0, 1, 0, 0], weight: 9, variations: { crackle: 1 }, params };
  });
  const stepped = async (device) => {
    const gpu = await gpuParticles(device, jobFor(scene, SIZE, 1), COUNT, 1);
    gpu.warmUp(1);
    return gpu.read().x;
  };
  const expected = await stepped(guarded);
  const largestError = async (device) => Math.max(...(await stepped(device)).map((x, i) => Math.abs(x - expected[i])));
  // Each point is a site, below 2 in size, after two divisions and a few roundings. Another site is 0.05/97 away or more.
  await expectMended(largestError, 12 * ULP);
});
