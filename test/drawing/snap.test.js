import { Path2D } from '@napi-rs/canvas';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isBehindWall } from '../../src/drawing/snap/choose.js';
import { bestSnap, surroundingsIn } from '../../src/drawing/snap/snap.js';
import { bitmapOf, vectorsOf } from '../support/drawings.js';

const REACH = { point: 8, edge: 4 };
const snapIn = (source, pointer) => bestSnap(surroundingsIn(source, pointer, REACH));
const snapTo = (body, pointer) => snapIn({ vectors: vectorsOf(body) }, pointer);
const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

describe('on vectors', () => {
  /** Two rooms with a wall from x = 100 to 104 between them. */
  const ROOMS = '<path d="M20 20H100V90H20ZM104 20H180V90H104Z"/>';

  test.each([
    ['an end', '<path d="M50 50H90"/>', [47, 52], [50, 50], 'end'],
    ['a crossing where no line ends', '<path d="M10 50H90M40 10L60 90"/>', [53, 53], [50, 50], 'corner'],
    ['an edge', ROOMS, [60, 23], [60, 20], 'edge'],
    ['the corner on the pointer’s side', ROOMS, [99, 24], [100, 20], 'corner'],
    ['the other side’s, from there', ROOMS, [105, 24], [104, 20], 'corner'],
    [
      'the wall rather than a nearer tile',
      `${ROOMS}<path stroke-width=".1" d="M95 20V90M20 25H100"/>`,
      [97, 23.5],
      [100, 20],
      'corner',
    ],
    [
      'the inner face of a wall that is one wide stroke',
      '<path stroke-width="10" d="M20 90V20H90"/>',
      [27, 28],
      [25, 25],
      'corner',
    ],
  ])('it catches %s', (_, body, pointer, expected, kind) => {
    const snap = snapTo(body, pointer);
    expect(gap(snap.point, expected)).toBeLessThan(1e-4);
    expect(snap.kind).toBe(kind);
  });

  test('a corner behind a wall is not caught, though it is the only one in reach', () => {
    const vectors = vectorsOf('<path d="M100 0V200M104 0V50H180"/>');
    expect(snapIn({ vectors }, [98, 50])).toEqual({ point: [100, 50], kind: 'edge' });
    const [near] = surroundingsIn({ vectors }, [98, 50], REACH);
    expect(
      [
        [104, 50],
        [100, 53],
        [96, 50],
      ].map((point) => isBehindWall(near, point)),
    ).toEqual([true, false, false]);
  });

  test('white masks, points within a curve and what is out of reach do not attract', () => {
    expect(snapTo('<rect width="50" height="50" stroke="none" fill="#fff"/>', [49, 49])).toBeUndefined();
    expect(snapTo('<circle cx="100" cy="100" r="50"/>', [136, 136]).kind).toBe('edge');
    expect(snapTo(ROOMS, [60, 50])).toBeUndefined();
  });

  test('a point has the drawing’s accuracy, unless another is as likely', () => {
    expect(snapTo(ROOMS, [22, 22]).sigma).toBeLessThan(0.1);
    expect(snapTo(ROOMS, [102, 18]).sigma).toBeGreaterThan(2);
  });
});

describe('on pixels', () => {
  const fraction = fc.double({ min: 0, max: 1, noNaN: true });

  test.each([
    ['a filled corner', (context) => context.fillRect(0, 0, 70, 70)],
    ['the corner of a thin stroke', (context) => context.strokeRect(0, 0, 70, 70)],
  ])('%s is found to a fraction of a pixel, at any angle', (_, paint) => {
    fc.assert(
      fc.property(fraction, fraction, fraction, (x, y, turn) => {
        const corner = [100 + x, 100 + y];
        const bitmap = bitmapOf((context) => {
          Object.assign(context, { fillStyle: '#345', lineWidth: 1.3 });
          context.translate(...corner);
          context.rotate(2 * Math.PI * turn);
          paint(context);
        });
        const snap = snapIn({ bitmap }, [103, 98]);
        expect(snap.kind).toBe('corner');
        expect(gap(snap.point, corner)).toBeLessThan(0.45);
      }),
      { seed: 5, numRuns: 40 },
    );
  });

  test('grain has no corners', () => {
    const bitmap = bitmapOf(() => {});
    let state = 7;
    bitmap.data.forEach((_, i) => (bitmap.data[i] = 90 + ((state = (state * 48271) % 2147483647) % 90)));
    for (let x = 20; x < 180; x += 8) expect(snapIn({ bitmap }, [x, 100])?.kind).not.toBe('corner');
  });
});

describe('on a picture that is tiled into a page, under vector dimensions', () => {
  const tiles = Array.from({ length: 25 }, (_, i) => {
    const [x, y] = [40 * (i % 5), 40 * Math.floor(i / 5)];
    return [x, y, x + 39.9, y + 39.9];
  });

  function page(images) {
    const vectors = vectorsOf('<path d="M105 104H190M105 104V190" stroke-width="0.2"/>');
    const bitmap = bitmapOf((context) => {
      Object.assign(context, { fillStyle: '#000' }).fillRect(20, 20, 80, 80);
      context.stroke(new Path2D('M190 104H105V190'));
    });
    return { bitmap, vectors: { ...vectors, drawing: { ...vectors.drawing, images } } };
  }

  test('a wall’s corner is taken where it is the nearer, and a vector’s exactly where that is', () => {
    expect(gap(snapIn(page(tiles), [101, 101]).point, [100, 100])).toBeLessThan(0.45);
    expect(snapIn(page(tiles), [106, 105]).point).toEqual([105, 104]);
  });

  test('small pictures that lie apart are only symbols', () => {
    const apart = tiles.filter((_, i) => i % 2 === 0 && Math.floor(i / 5) % 2 === 0);
    expect(snapIn(page(apart), [101, 101]).point).toEqual([105, 104]);
  });
});
