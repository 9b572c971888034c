import * as twgl from 'twgl.js';
import type { Size } from '../../core/camera.ts';
import { OutOfMemoryError, ranOutOfMemory } from '../device/errors.ts';
import { bindTarget, deleteTarget, type Target } from '../device/target.ts';

/** The nearest point of each pixel, and its colour. A real depth buffer needs no float blending, so any device has one. */
export class DepthBuffer {
  private readonly target: Target;
  private readonly depths: WebGLTexture;

  /** Throws an OutOfMemoryError. */
  constructor(
    private readonly gl: WebGL2RenderingContext,
    { width, height }: Size,
  ) {
    const parts = [
      { internalFormat: gl.RG8, minMag: gl.NEAREST },
      { internalFormat: gl.DEPTH_COMPONENT32F, minMag: gl.NEAREST, attachmentPoint: gl.DEPTH_ATTACHMENT },
    ];
    const { framebuffer, attachments } = twgl.createFramebufferInfo(gl, parts, width, height);
    this.target = { framebuffer, texture: attachments[0], width, height };
    this.depths = attachments[1];
    if (!ranOutOfMemory(gl, width * height)) return;
    this.dispose();
    throw new OutOfMemoryError(`${width}×${height} pixels`);
  }

  /** What shaders/include/nearest.glsl needs. */
  get uniforms(): object {
    return { uDepths: this.depths, uNearestColors: this.target.texture };
  }

  clear(): void {
    bindTarget(this.gl, this.target);
    this.gl.clearBufferfv(this.gl.DEPTH, 0, [0]);
  }

  keepNearest(draw: () => void): void {
    const { gl } = this;
    bindTarget(gl, this.target);
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.GREATER);
    draw();
    gl.disable(gl.DEPTH_TEST);
  }

  dispose(): void {
    deleteTarget(this.gl, this.target);
    this.gl.deleteTexture(this.depths);
  }
}
