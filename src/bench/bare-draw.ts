import { drawAdding } from '../gl/device/device.ts';
import { startLinking } from '../gl/device/programs.ts';
import { Queue } from '../gl/device/queue.ts';
import { bindTarget, createTarget, deleteTarget } from '../gl/device/target.ts';
import { offscreenDevice } from '../gl/offscreen.ts';
import { makePlan } from '../plan/make-plan.ts';
import { Pilot } from '../plan/pilot.ts';
import type { Job } from '../plan/plan.ts';

const POINTS = 2 ** 18;
const SHADERS = [
  '#version 300 es\nlayout(location = 0) in vec2 at; void main() { gl_Position = vec4(at, 0, 1); gl_PointSize = 1.0; }',
  '#version 300 es\nout highp vec4 added; void main() { added = vec4(1); }',
];

/** The driver's limit: the seconds it takes to blend `job.samples` of the job's points, made beforehand. */
export async function timeBareDraw(job: Job): Promise<number> {
  const { gl, batchFormat } = offscreenDevice();
  const { width, height } = job.frame;
  const points: number[] = [];
  const pilot = new Pilot(makePlan(job));
  while (points.length < 2 * POINTS) {
    pilot.next();
    points.push((2 * pilot.x) / width - 1, (2 * pilot.y) / height - 1);
  }

  const queue = new Queue(gl, 0);
  const target = createTarget(gl, batchFormat, job.frame);
  const { program } = startLinking(gl, SHADERS);
  const vertexArray = gl.createVertexArray();
  gl.bindVertexArray(vertexArray);
  const buffer = gl.createBuffer();
  gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
  gl.bufferData(gl.ARRAY_BUFFER, Float32Array.from(points), gl.STATIC_DRAW);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  bindTarget(gl, target);
  gl.useProgram(program);

  const draw = async (count: number): Promise<void> => {
    for (let left = count; left > 0; left -= POINTS) {
      drawAdding(gl, () => gl.drawArrays(gl.POINTS, 0, Math.min(left, POINTS)));
    }
    await queue.drain();
  };
  await draw(POINTS);
  const start = performance.now();
  await draw(job.samples);
  const seconds = (performance.now() - start) / 1000;

  gl.bindVertexArray(null);
  gl.deleteVertexArray(vertexArray);
  gl.deleteBuffer(buffer);
  gl.deleteProgram(program);
  deleteTarget(gl, target);
  return seconds;
}
