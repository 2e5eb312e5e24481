import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';

export function findProgram(...names) {
  const paths = names.map((name) => spawnSync('which', [name], { encoding: 'utf8' }).stdout?.trim());
  return paths.find(Boolean);
}

export async function startProgram(program, args, options) {
  const child = spawn(program, args, { stdio: 'ignore', ...options });
  await once(child, 'spawn');
  const exited = once(child, 'exit');
  return {
    child,
    exited,
    async stop() {
      child.kill();
      await exited;
    },
  };
}

/** The user's X display, or else a virtual one. Neither browser has WebGL 2 without it, even when headless. */
export async function startDisplay() {
  if (process.env.DISPLAY) return { name: process.env.DISPLAY, stop: async () => undefined };
  // Xvfb picks a free number, and writes it once it takes connections.
  const { child, exited, stop } = await startProgram(
    'Xvfb',
    ['-displayfd', '1', '-screen', '0', '1400x1000x24', '-nolisten', 'tcp', '-noreset'],
    { stdio: ['ignore', 'pipe', 'ignore'] },
  );
  const [number] = await Promise.race([once(child.stdout, 'data'), exited.then(() => [])]);
  if (!number) throw new Error('Xvfb ended before it had a display');
  return { name: `:${String(number).trim()}`, stop };
}
