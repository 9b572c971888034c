// Drives WebKitGTK over WebDriver, since Playwright drives only its own build of WebKit.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { vi } from 'vitest';
import { findWebKit } from '../../scripts/browser.js';

/** The driver cannot pick a port and say which. */
async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A browser's one page, with those methods of Playwright's that smoke.js needs. */
export async function openWebKit(env) {
  const port = await freePort();
  const driver = spawn(findWebKit(), [`--port=${port}`], { env, stdio: 'ignore' });

  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  let session;
  try {
    await vi.waitFor(() => send('GET', '/status'), 30_000);
    const alwaysMatch = { timeouts: { script: 100_000 } };
    session = `/session/${(await send('POST', '/session', { capabilities: { alwaysMatch } })).sessionId}`;
  } catch (error) {
    driver.kill();
    throw error;
  }

  const run = (script, ...args) => send('POST', `${session}/execute/sync`, { script, args });
  return {
    goto: (url) => send('POST', `${session}/url`, { url }),
    setSize: (size) => send('POST', `${session}/window/rect`, size),
    evaluate: (action, argument) => run(`return (${action})(arguments[0])`, argument),
    async evaluateHandle(make, argument) {
      const at = await run(`return (window.handles ??= []).push((${make})(arguments[0])) - 1`, argument);
      return { evaluate: (action) => run(`return Promise.resolve(handles[${at}]).then(${action})`) };
    },
    close: () => send('DELETE', session).finally(() => driver.kill()),
  };
}
