import type { LivePosition } from '../live-position.js';

/** Shows the user's position for a tool, and afterwards only if it was shown before. */
export class Following {
  private hasStarted = false;

  constructor(private readonly live: LivePosition) {}

  start(): void {
    this.hasStarted ||= !this.live.on;
    this.live.start();
  }

  stop(): void {
    if (this.hasStarted) this.live.stop();
    this.hasStarted = false;
  }
}
