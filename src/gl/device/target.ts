import type { Size } from '../../core/camera.ts';
import { OutOfMemoryError, ranOutOfMemory } from './errors.ts';
import { type Program, type ProgramSpec, useProgram } from './programs.ts';
import type { Defines } from './shaders.ts';
import { createTexture, fillTexture } from './texture.ts';

/** A texture to draw into. */
export interface Target extends Size {
  readonly framebuffer: WebGLFramebuffer;
  readonly texture: WebGLTexture;
  /** Its depth buffer, if it has one. */
  readonly depths?: WebGLTexture;
}

/** Throws an OutOfMemoryError. */
export function createTarget(
  gl: WebGL2RenderingContext,
  internalFormat: number,
  { width, height }: Size,
  { filter = gl.NEAREST, hasDepths = false }: { filter?: number; hasDepths?: boolean } = {},
): Target {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  const attach = (point: number, format: number, texture: WebGLTexture): WebGLTexture => {
    fillTexture(gl, texture, format, { width, height });
    gl.framebufferTexture2D(gl.FRAMEBUFFER, point, gl.TEXTURE_2D, texture, 0);
    return texture;
  };
  const texture = attach(gl.COLOR_ATTACHMENT0, internalFormat, createTexture(gl, filter));
  const depths = hasDepths ? attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT32F, createTexture(gl)) : undefined;
  const target = { framebuffer, texture, depths, width, height };
  if (!ranOutOfMemory(gl, width * height)) return target;
  deleteTarget(gl, target);
  throw new OutOfMemoryError(`${width}×${height} pixels`);
}

export function deleteTarget(gl: WebGL2RenderingContext, { framebuffer, texture, depths }: Target): void {
  gl.deleteFramebuffer(framebuffer);
  gl.deleteTexture(texture);
  if (depths) gl.deleteTexture(depths);
}

/** A size alone stands for the canvas. */
export function bindTarget(gl: WebGL2RenderingContext, target: Size & Partial<Target>): void {
  gl.bindFramebuffer(gl.FRAMEBUFFER, target.framebuffer ?? null);
  gl.viewport(0, 0, target.width, target.height);
}

export function coverProgram(fragment: string, defines?: Defines): ProgramSpec {
  return { vertex: 'cover.vert', fragment, defines };
}

/** Runs a fragment shader once for each pixel of the target. */
export function drawCover(
  gl: WebGL2RenderingContext,
  program: Program,
  target: Size & Partial<Target>,
  uniforms: object,
): void {
  bindTarget(gl, target);
  useProgram(gl, program, uniforms);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
}

export function loadRamp(gl: WebGL2RenderingContext, texture: WebGLTexture, ramp: Float32Array): void {
  fillTexture(gl, texture, gl.RGBA32F, { width: ramp.length / 4, height: 1 }, ramp);
}
