import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { findProgram, startProgram } from './processes.js';
import { openSession } from './webdriver.js';

/** It is not on the path, and its folder differs with the distribution and the processor. */
function miniBrowser() {
  if (!existsSync('/usr/lib')) return undefined;
  return ['/usr/libexec', '/usr/lib', ...readdirSync('/usr/lib').map((name) => `/usr/lib/${name}`)]
    .map((folder) => `${folder}/webkit2gtk-4.1/MiniBrowser`)
    .find(existsSync);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function untilListening(origin, child) {
  while (!(await fetch(`${origin}/status`).catch(() => undefined))) {
    if (child.exitCode !== null || child.signalCode) throw new Error('WebKitWebDriver ended at its start');
    await sleep(50);
  }
}

/**
 * WebKitGTK, which stands in for Safari. It makes no requests of its own.
 * @type {import('./rig.js').Engine}
 */
export const webkit = {
  name: 'WebKit',
  missing: () => (findProgram('WebKitWebDriver') && miniBrowser() ? undefined : 'webkit2gtk-driver'),
  async launch({ env, viewport }) {
    const port = await freePort();
    const origin = `http://127.0.0.1:${port}`;
    const { child, stop } = await startProgram('WebKitWebDriver', [`--port=${port}`], { env });
    try {
      await untilListening(origin, child);
      const page = await openSession(origin, viewport, {
        proxy: { proxyType: 'direct' },
        'webkitgtk:browserOptions': { binary: miniBrowser(), args: ['--automation'] },
      });
      return { ...page, close: () => page.close().finally(stop) };
    } catch (error) {
      await stop();
      throw error;
    }
  },
};
