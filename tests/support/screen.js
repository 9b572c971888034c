import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** A screen that exists only in memory, for browsers that have no WebGL without one. `env` sends a program to it. */
export async function openScreen() {
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp'], { stdio: ['ignore', 'pipe', 'ignore'] });
  const [display] = await once(server.stdout, 'data');
  const onX11 = { DISPLAY: `:${Number(display)}`, MOZ_ENABLE_WAYLAND: '0', GDK_BACKEND: 'x11' };
  return { env: { ...process.env, ...onX11, LIBGL_ALWAYS_SOFTWARE: '1' }, close: () => server.kill() };
}
