import CheapRuler from 'cheap-ruler';
import { unwrap } from '../../geodesy/ellipsoid.js';
import { containsPoint } from '../../geometry/polygon.js';
import { boundsOf, boxArea } from '../../geometry/box.js';
import type { LngLat } from '../../geodesy/types.js';
import { distance, type Point } from '../../geometry/point.js';
import type { PointRef } from '../../project/points.js';
import type { Drawn } from '../scene/drawn.js';
import type { Projector } from '../scene/projector.js';
import type { Screen } from '../screen.js';

export interface Hit {
  item: Drawn;
  /** For an edge, the index that a point added there would get. */
  ref: PointRef;
  at: LngLat;
  /** Its distance from the probe, in CSS pixels. */
  offset: number;
}

type Accept = (ref: PointRef, item: Drawn) => boolean;

/** Finds what lies within reach of a point on the screen. The nearest wins, and the topmost in a tie. */
export class Probe {
  private readonly position: LngLat;
  private readonly near: Drawn[];

  constructor(
    private readonly screen: Screen,
    items: readonly Drawn[],
    private readonly point: Point,
    private readonly reach: number,
  ) {
    const [x, y] = point;
    const [lng, lat] = (this.position = screen.unproject(point));
    const around = [-reach, reach].flatMap((dx) =>
      [-reach, reach].map((dy) => screen.unproject([x + dx, y + dy])),
    );
    const [left, bottom, right, top] = boundsOf(around);
    const [wide, high] = [right - left, top - bottom];
    this.near = items.filter(({ bounds: [west, south, east, north] }) => {
      const here = unwrap(lng, (west + east) / 2);
      return here >= west - wide && here <= east + wide && lat >= south - high && lat <= north + high;
    });
  }

  vertex(accept?: Accept): Hit | undefined {
    return this.nearest(
      this.near.flatMap((item) =>
        item.vertices.flatMap((vertices, ring) =>
          vertices.flatMap((at, index) =>
            at ? this.hit(item, { ...item.ref, ring, index }, at, accept) : [],
          ),
        ),
      ),
    );
  }

  edge(projector: Projector): Hit | undefined {
    const ruler = new CheapRuler(this.position[1], 'meters');
    const foot = (path: LngLat[]): LngLat => ruler.pointOnLine(path, this.position).point as LngLat;
    const hits = this.near.flatMap((item) =>
      item.paths.flatMap((path, ring) => this.hit(item, { ...item.ref, ring, index: 0 }, foot(path))),
    );
    const hit = this.nearest(hits);
    if (!hit?.item.extendable) return hit;
    // A drawn path has more points than its ring, so the side is found among the ring's own.
    const points = hit.item.rings[hit.ref.ring];
    const distances = points.slice(0, hit.item.closed ? undefined : -1).map((from, i) => {
      const side = projector.path(hit.item.space, [from, points[(i + 1) % points.length]]);
      return side ? ruler.distance(foot(side), this.position) : Infinity;
    });
    const side = distances.reduce((best, meters, i) => (meters < distances[best] ? i : best), 0);
    return { ...hit, ref: { ...hit.ref, index: side + 1 } };
  }

  /** The smallest filled shape around the point, so that a room inside a flat can be picked. */
  inside(): Drawn | undefined {
    const surrounds = (path: LngLat[]): boolean =>
      containsPoint(path, [unwrap(this.position[0], path[0][0]), this.position[1]]);
    return this.near
      .filter(
        ({ shape, closed, paths }) =>
          shape && closed && paths.length && surrounds(paths[0]) && !paths.slice(1).some(surrounds),
      )
      .sort((a, b) => boxArea(a.bounds) - boxArea(b.bounds))[0];
  }

  private hit(item: Drawn, ref: PointRef, at: LngLat, accept?: Accept): Hit[] {
    const offset = distance(this.screen.project(at), this.point);
    return offset <= this.reach && (accept?.(ref, item) ?? true) ? [{ item, ref, at, offset }] : [];
  }

  private nearest(hits: readonly Hit[]): Hit | undefined {
    return hits.reduce<Hit | undefined>(
      (best, hit) => (!best || hit.offset <= best.offset + 1e-6 ? hit : best),
      undefined,
    );
  }
}
