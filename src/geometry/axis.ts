import { distance, type Point } from './point.js';

/**
 * Coordinates along a line and across it. On a picture, across is to the left of the direction, which is up for a text
 * that runs along it.
 */
export class Axis {
  constructor(
    readonly origin: Point,
    /** A unit vector. */
    readonly direction: Point,
  ) {}

  static through(from: Point, to: Point): Axis {
    const length = distance(from, to);
    return new Axis(from, [(to[0] - from[0]) / length, (to[1] - from[1]) / length]);
  }

  movedTo(along: number): Axis {
    return new Axis(this.toPicture(along), this.direction);
  }

  along([x, y]: Point): number {
    return (x - this.origin[0]) * this.direction[0] + (y - this.origin[1]) * this.direction[1];
  }

  across([x, y]: Point): number {
    return (x - this.origin[0]) * this.direction[1] - (y - this.origin[1]) * this.direction[0];
  }

  toLocal(point: Point): Point {
    return [this.along(point), this.across(point)];
  }

  toPicture(along: number, across = 0): Point {
    const { origin, direction } = this;
    return [
      origin[0] + along * direction[0] + across * direction[1],
      origin[1] + along * direction[1] - across * direction[0],
    ];
  }

  /** The sine of the angle to another direction, without its sign. */
  sineTo([x, y]: Point): number {
    return Math.abs(x * this.direction[1] - y * this.direction[0]);
  }
}
