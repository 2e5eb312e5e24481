/**
 * The area that some shapes cover, each an outline followed by its holes. It is exact, and shares no method with the
 * product: the plane is sliced at all corners and crossings, and within a slice the covered width is linear.
 */
export function slicedArea(...shapes) {
  // Sides that are all but level would have imprecise crossings, so the plane is turned first.
  const turned = ([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y];
  const sides = shapes
    .flatMap((rings, shape) =>
      rings.flatMap((points, ring) =>
        points.map((point, i) => ({ a: turned(point), b: turned(points.at(i - 1)), shape, ring })),
      ),
    )
    .filter(({ a, b }) => a[1] !== b[1]);
  const xAt = ({ a, b }, y) => a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]);
  const spans = ({ a, b }, y) => a[1] < y !== b[1] < y;
  const meetings = sides.flatMap((p, i) =>
    sides
      .slice(0, i)
      .map((q) => 1 / (1 - (xAt(p, 1) - xAt(q, 1)) / (xAt(p, 0) - xAt(q, 0))))
      .filter((y) => spans(p, y)),
  );
  const levels = [...sides.flatMap(({ a, b }) => [a[1], b[1]]), ...meetings].sort((p, q) => p - q);
  let area = 0;
  levels.slice(1).forEach((top, i) => {
    const y = (top + levels[i]) / 2;
    const hits = sides.filter((side) => spans(side, y)).sort((p, q) => xAt(p, y) - xAt(q, y));
    const windings = shapes.map((rings) => rings.map(() => 0));
    hits.slice(0, -1).forEach((side, k) => {
      windings[side.shape][side.ring] += Math.sign(side.b[1] - side.a[1]);
      if (windings.some(([outline, ...holes]) => outline && !holes.some(Boolean)))
        area += (xAt(hits[k + 1], y) - xAt(side, y)) * (top - levels[i]);
    });
  });
  return area;
}
