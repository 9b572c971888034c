// The twin of src/core/reference/tone/antialias.ts. Partly covered pixels are listed, so the others cost next to nothing.
import { all, clamp, mix, mul, splatAt } from './vector';

// An edge is one vector: where its pixel lies, in bytes, and then these.
const LOW = 1;
const HIGH = 2;
const COVERAGE = 3;

// Scalar min and max are slow, since they must handle NaN and signed zeros. These do in one instruction.
// @inline
function least(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

// @inline
function most(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

/** Returns how many it listed. Only the first lane of each vector matters here, which is the count. */
export function findEdges(density: usize, width: i32, height: i32, spread: f32, stepShare: f32, edges: usize): u32 {
  const row = 16 * width;
  const narrowing = all(1 / spread);
  let edge = edges;
  for (let y = 0, at = density; y < height; y++) {
    const up = row * min(y, 1);
    const farUp = row * min(y, 2);
    const down = row * min(height - 1 - y, 1);
    const farDown = row * min(height - 1 - y, 2);
    for (let x = 0; x < width; x++, at += 16) {
      const count = load<f32>(at);
      if (count === 0) continue;
      const left = v128.load(at - 16 * min(x, 1));
      const right = v128.load(at + 16 * min(width - 1 - x, 1));
      const above = v128.load(at - up);
      const below = v128.load(at + down);
      const farAcross = most(v128.load(at - 16 * min(x, 2)), v128.load(at + 16 * min(width - 1 - x, 2)));
      const farAlong = most(v128.load(at - farUp), v128.load(at + farDown));
      const lows = least(least(left, right), least(above, below));
      const gathered = most(
        f32x4.sub(f32x4.add(left, right), f32x4.add(farAcross, farAcross)),
        f32x4.sub(f32x4.add(above, below), f32x4.add(farAlong, farAlong)),
      );
      const step = mul(all(stepShare), f32x4.sub(most(most(left, right), most(above, below)), lows));
      const line = most(f32x4.sub(f32x4.add(gathered, all(count)), lows), step);
      const low = f32x4.extract_lane(lows, 0);
      const high = low + f32x4.extract_lane(mul(line, narrowing), 0);
      if (!(low < count && count < high)) continue;
      v128.store(edge, f32x4.div(f32x4(0, low, high, count - low), f32x4(1, count, count, high - low)));
      store<u32>(edge, u32(at - density));
      edge += 16;
    }
  }
  return u32((edge - edges) >> 4);
}

/** Writes two pixels to `parts` for each edge, to be toned like any others. */
export function splitEdges(pixels: usize, edges: usize, count: u32, parts: usize): void {
  for (let edge = edges; edge < edges + 16 * count; edge += 16, parts += 32) {
    const pixel = v128.load(pixels + load<u32>(edge));
    v128.store(parts, mul(pixel, splatAt(edge, LOW)));
    v128.store(parts, mul(pixel, splatAt(edge, HIGH)), 16);
  }
}

/** Mixes the toned parts back into their pixels. */
export function joinEdges(pixels: usize, edges: usize, count: u32, parts: usize): void {
  for (let edge = edges; edge < edges + 16 * count; edge += 16, parts += 32) {
    v128.store(pixels + load<u32>(edge), mix(v128.load(parts), v128.load(parts, 16), splatAt(edge, COVERAGE)));
  }
}

export function clip(pixels: usize, count: u32, brightest: f32): void {
  for (let at = pixels; at < pixels + 16 * count; at += 16)
    v128.store(at, clamp(v128.load(at), all(0), all(brightest)));
}
