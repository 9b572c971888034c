/** These are assumed, and were measured on no device. A tile-based GPU stores and loads its target at every pass. */
export const ASSUMED_COSTS = { plotMs: 1 / 5e5, iterateMs: 1 / 2e6, passMs: 0.2 };

/**
 * Runs in a page before its own scripts, and makes WebGL2 keep the time of a fast GPU. Points are not drawn, and a
 * fence passes only once that GPU would have reached it. So the pictures are empty, and only the pacing means anything.
 * Toning takes a software driver a core and a half, and a GPU next to nothing, so `gpuModel.tones = false` leaves it out.
 */
export function installGpuModel(costs) {
  const tally = { costs, points: 0, passes: 0, paints: 0, tones: true };
  globalThis.gpuModel = tally;
  const { prototype } = WebGL2RenderingContext;
  const { drawArrays, drawArraysInstanced, enable, disable, fenceSync, getSyncParameter, bindFramebuffer } = prototype;
  const reachedAt = new WeakMap();
  let [busyUntil, isCapturing, isOnCanvas] = [0, false, true];

  function charge(count) {
    if (isCapturing) tally.passes++;
    else tally.points += count;
    const ms = isCapturing ? costs.passMs + count * costs.iterateMs : count * costs.plotMs;
    busyUntil = ms + Math.max(busyUntil, performance.now());
  }
  Object.assign(prototype, {
    enable(what) {
      isCapturing ||= what === this.RASTERIZER_DISCARD;
      enable.call(this, what);
    },
    disable(what) {
      isCapturing &&= what !== this.RASTERIZER_DISCARD;
      disable.call(this, what);
    },
    bindFramebuffer(target, framebuffer) {
      isOnCanvas = !framebuffer;
      bindFramebuffer.call(this, target, framebuffer);
    },
    // A few points do go through, for the probe of float blending and so that the view is not taken for empty.
    drawArrays(mode, first, count) {
      if (mode === this.POINTS) charge(count);
      else if (isOnCanvas) tally.paints++;
      if (mode === this.POINTS) drawArrays.call(this, mode, first, Math.min(count, 16));
      else if (tally.tones) drawArrays.call(this, mode, first, count);
    },
    drawArraysInstanced(mode, first, count, instances) {
      charge(count * instances);
      drawArraysInstanced.call(this, mode, first, Math.min(count, 16), 1);
    },
    fenceSync(condition, flags) {
      const fence = fenceSync.call(this, condition, flags);
      reachedAt.set(fence, busyUntil);
      return fence;
    },
    getSyncParameter(fence, name) {
      return performance.now() < reachedAt.get(fence) ? this.UNSIGNALED : getSyncParameter.call(this, fence, name);
    },
  });
}
