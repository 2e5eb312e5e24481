import type { Picked } from '../../project/points.js';
import type { Space } from '../../project/types.js';
import { observed } from '../changes.js';
import { REFERENCE_COLOR } from '../colors.js';
import { PathTool } from './path-tool.js';
import type { Tool } from './tool.js';

/** Collects points on the picture that enter the project only once they are complete. */
export abstract class SketchTool extends PathTool {
  protected abstract readonly closed: boolean;
  @observed protected points: Picked[] = [];

  override get draft(): Tool['draft'] {
    const { points, closed } = this;
    if (!points.length) return undefined;
    return {
      shape: {
        id: '',
        type: closed ? 'area' : 'length',
        name: '',
        color: REFERENCE_COLOR,
        space: 'image',
        points: points.map(({ point }) => point),
        accuracies: points.map(({ sigma }) => sigma),
      },
      ring: 0,
      open: closed || points.length < this.minPoints,
    };
  }

  override get hasOwnPoints(): boolean {
    return this.points.length > 0;
  }

  /** The root mean square of its clicks' sigmas. */
  protected get sigma(): number {
    return Math.hypot(...this.points.map(({ sigma }) => sigma)) / Math.sqrt(this.points.length);
  }

  override back(): void {
    this.setPoints(this.points.slice(0, -1));
  }

  override cancel(): void {
    this.setPoints([]);
  }

  protected spaceFor(): Space {
    return 'image';
  }

  protected add(picked: Picked): void {
    this.setPoints([...this.points, picked]);
  }

  protected setPoints(points: Picked[]): void {
    this.points = points;
  }
}
