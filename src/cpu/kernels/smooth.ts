// One pass of src/core/reference/tone/smooth.ts, with one pixel in each vector.
import { add, all, mul, sub } from './vector';

/** The sum of the lanes of each. */
// @inline
function sums(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = add(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(a, b, 2, 6, 3, 7));
  const cd = add(f32x4.shuffle(c, d, 0, 4, 1, 5), f32x4.shuffle(c, d, 2, 6, 3, 7));
  return add(f32x4.shuffle(ab, cd, 0, 1, 4, 5), f32x4.shuffle(ab, cd, 2, 3, 6, 7));
}

// @inline
function take(address: usize, amount: v128): v128 {
  v128.store(address, sub(v128.load(address), amount));
  return amount;
}

/** Each pair is met once, from its upper or left pixel. Where a neighbour is missing, the pixel itself stands in. */
export function smoothPass(
  from: usize,
  to: usize,
  width: i32,
  height: i32,
  stride: i32,
  tolerance: f32,
  fade: f32,
  floor: f32,
): void {
  memory.copy(to, from, 16 * width * height);
  const shift = to - from;
  const across: usize = 16 * stride;
  const down: usize = across * width;
  const strictness = all(1 / tolerance);
  const kernel = f32x4(1.0 / 8, 1.0 / 8, 1.0 / 16, 1.0 / 16);
  for (let y = 0, at = from; y < height; y++) {
    const hasBelow = y + stride < height;
    for (let x = 0; x < width; x++, at += 16) {
      const hasRight = x + stride < width;
      const a = hasRight ? at + across : at;
      const b = hasBelow ? at + down : at;
      const c = hasBelow && hasRight ? at + down + across : at;
      const d = hasBelow && x >= stride ? at + down - across : at;
      if (!(load<u32>(at) | load<u32>(a) | load<u32>(b) | load<u32>(c) | load<u32>(d))) continue;

      const here = v128.load(at);
      const toA = sub(v128.load(a), here);
      const toB = sub(v128.load(b), here);
      const toC = sub(v128.load(c), here);
      const toD = sub(v128.load(d), here);
      const points = add(v128.load32_splat(at), f32x4(load<f32>(a), load<f32>(b), load<f32>(c), load<f32>(d)));
      const squares = sums(mul(toA, toA), mul(toB, toB), mul(toC, toC), mul(toD, toD));
      const unlike = mul(strictness, add(f32x4.div(squares, add(points, all(floor))), mul(all(fade), points)));
      const alike = f32x4.pmax(all(0), sub(all(1), unlike));
      const weights = mul(kernel, mul(alike, alike));
      let gained = take(a + shift, mul(toA, f32x4.shuffle(weights, weights, 0, 0, 0, 0)));
      gained = add(gained, take(b + shift, mul(toB, f32x4.shuffle(weights, weights, 1, 1, 1, 1))));
      gained = add(gained, take(c + shift, mul(toC, f32x4.shuffle(weights, weights, 2, 2, 2, 2))));
      gained = add(gained, take(d + shift, mul(toD, f32x4.shuffle(weights, weights, 3, 3, 3, 3))));
      v128.store(at + shift, add(v128.load(at + shift), gained));
    }
  }
}
