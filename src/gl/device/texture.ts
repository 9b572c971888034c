// twgl's helpers for textures also load pictures and cube maps, which would add 6 kB to the page's first load.
import type { Size } from '../../core/camera.ts';

/** The channels and the type that go with each internal format that we use. */
const LAYOUTS = {
  RG8: ['RG', 'UNSIGNED_BYTE'],
  RGBA8: ['RGBA', 'UNSIGNED_BYTE'],
  RG16F: ['RG', 'HALF_FLOAT'],
  RGBA16F: ['RGBA', 'HALF_FLOAT'],
  RG32F: ['RG', 'FLOAT'],
  RGBA32F: ['RGBA', 'FLOAT'],
  R32UI: ['RED_INTEGER', 'UNSIGNED_INT'],
  RG32UI: ['RG_INTEGER', 'UNSIGNED_INT'],
  RGBA32UI: ['RGBA_INTEGER', 'UNSIGNED_INT'],
  DEPTH_COMPONENT32F: ['DEPTH_COMPONENT', 'FLOAT'],
} as const;
type FormatName = keyof typeof LAYOUTS;

/** It has no size until it is filled. */
export function createTexture(gl: WebGL2RenderingContext, filter: number = gl.NEAREST): WebGLTexture {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(gl.TEXTURE_2D, name, filter);
  for (const name of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, name, gl.CLAMP_TO_EDGE);
  return texture;
}

/** Without values, it is all zeros. */
export function fillTexture(
  gl: WebGL2RenderingContext,
  texture: WebGLTexture,
  internalFormat: number,
  { width, height }: Size,
  values: ArrayBufferView | null = null,
): void {
  const name = (Object.keys(LAYOUTS) as FormatName[]).find((each) => gl[each] === internalFormat) as FormatName;
  const [channels, type] = LAYOUTS[name];
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, internalFormat, width, height, 0, gl[channels], gl[type], values);
}
