import { NoWebGlError } from './errors.ts';
import { Programs, startLinking } from './programs.ts';
import { bindTarget, createTarget, deleteTarget } from './target.ts';

/** A WebGL2 context that has been seen to add up points. */
export interface Device {
  readonly gl: WebGL2RenderingContext;
  readonly programs: Programs;
  /** The format that points are blended into. */
  readonly batchFormat: number;
  /** The count up to which that format adds 1 exactly. */
  readonly batchCapacity: number;
  readonly maxSide: number;
  readonly driver: string;
  readonly isSoftware: boolean;
}

function contextOf(canvas: HTMLCanvasElement | OffscreenCanvas): WebGL2RenderingContext {
  const gl = canvas.getContext('webgl2', {
    alpha: false,
    antialias: false,
    depth: false,
    powerPreference: 'high-performance',
    // So that the browser's own "Save image as" has something to save.
    preserveDrawingBuffer: true,
  }) as WebGL2RenderingContext | null;
  if (!gl) throw new NoWebGlError('This browser has no WebGL2, or has it turned off.');
  return gl;
}

/** Whether WebGL2 is emulated on the processor, by the driver's name. Throws a NoWebGlError. */
export function isEmulated(canvas: HTMLCanvasElement | OffscreenCanvas): boolean {
  return /swiftshader|llvmpipe|softpipe|software|basic render/i.test(driverName(contextOf(canvas)));
}

/** Throws a NoWebGlError with the reason. */
export function openDevice(canvas: HTMLCanvasElement | OffscreenCanvas): Device {
  const gl = contextOf(canvas);
  const hasFloat = gl.getExtension('EXT_color_buffer_float');
  const useFloat = hasFloat && gl.getExtension('EXT_float_blend') && canBlend(gl, gl.RG32F);
  const useHalf = !useFloat && (hasFloat || gl.getExtension('EXT_color_buffer_half_float')) && canBlend(gl, gl.RG16F);
  if (!useFloat && !useHalf) throw new NoWebGlError("This browser's WebGL2 cannot blend into a float framebuffer.");

  return {
    gl,
    programs: new Programs(gl),
    batchFormat: useFloat ? gl.RG32F : gl.RG16F,
    batchCapacity: useFloat ? 2 ** 24 : 2048,
    maxSide: Math.min(gl.getParameter(gl.MAX_TEXTURE_SIZE), ...gl.getParameter(gl.MAX_VIEWPORT_DIMS)),
    driver: driverName(gl),
    isSoftware: isEmulated(canvas),
  };
}

function driverName(gl: WebGL2RenderingContext): string {
  // Firefox gives the name freely, and warns against the extension that the others require.
  const plain: string = gl.getParameter(gl.RENDERER);
  const info = plain.startsWith('WebKit') && gl.getExtension('WEBGL_debug_renderer_info');
  return info ? gl.getParameter(info.UNMASKED_RENDERER_WEBGL) : plain;
}

const PROBE_SHADERS = [
  '#version 300 es\nvoid main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 1.0; }',
  '#version 300 es\nout highp vec4 added; void main() { added = vec4(1); }',
];

/** Extensions promise more than some drivers deliver, so add three points and look. */
function canBlend(gl: WebGL2RenderingContext, format: number): boolean {
  if (gl.isContextLost()) return false;
  const target = createTarget(gl, format, { width: 1, height: 1 });
  const { program, shaders } = startLinking(gl, PROBE_SHADERS);
  const pixel = new Float32Array(4);
  if (
    gl.getProgramParameter(program, gl.LINK_STATUS) &&
    gl.checkFramebufferStatus(gl.FRAMEBUFFER) === gl.FRAMEBUFFER_COMPLETE
  ) {
    bindTarget(gl, target);
    gl.useProgram(program);
    drawAdding(gl, () => gl.drawArrays(gl.POINTS, 0, 3));
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.FLOAT, pixel);
  }
  for (const shader of shaders) gl.deleteShader(shader);
  gl.deleteProgram(program);
  deleteTarget(gl, target);
  return pixel[0] === 3;
}

export function drawAdding(gl: WebGL2RenderingContext, draw: () => void): void {
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE);
  draw();
  gl.disable(gl.BLEND);
}
