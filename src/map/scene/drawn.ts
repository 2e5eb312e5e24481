import { isDots } from '../../measure/shape.js';
import { tryCalibration } from '../../calibration/errors.js';
import { cached } from '../../cached.js';
import { recordOf } from '../../project/record.js';
import type { LngLat } from '../../geodesy/types.js';
import { distance, type Point } from '../../geometry/point.js';
import { circleRim } from '../../measure/figures.js';
import { pairIndices } from '../../measure/pairs.js';
import { boundsOf, type Box } from '../../geometry/box.js';
import { ringsOf, type ItemRef } from '../../project/points.js';
import type {
  Detail,
  Measurement,
  SheetDistance,
  SheetLine,
  SheetRectangle,
  Space,
} from '../../project/types.js';
import { colorOf, COLORS, FILLS, WIDTHS, type Stroke } from './looks.js';
import type { Projector } from './projector.js';

/** An item of a sheet as one pane shows it. */
export interface Drawn extends Stroke {
  ref: ItemRef;
  space: Space;
  rings: Point[][];
  /** The rings' points on the map, where they have a place. */
  vertices: (LngLat | undefined)[][];
  closed: boolean;
  /** Points can be added to its lines. */
  extendable: boolean;
  bounds: Box;
  shape?: Measurement;
  crossed?: boolean;
}

type Plan = Omit<Drawn, 'paths' | 'vertices' | 'bounds'>;

function draw(projector: Projector, plan: Plan, lines: Point[][] = plan.rings): Drawn {
  const { space, rings, closed } = plan;
  const follows =
    space === 'image' && projector.pane === 'image' && !['crop', 'details', 'lines'].includes(plan.ref.list);
  const traced = (line: Point[]): readonly Point[] => (follows ? projector.survey.trace(line) : line);
  const paths = lines
    .filter((line) => line.length > 1)
    .flatMap((line) => [
      projector.path(space, traced(closed && line.length > 2 ? [...line, line[0]] : line)) ?? [],
    ]);
  const vertices = rings.map((ring) => ring.map((point) => projector.toMap(space, point)));
  const placed = paths.length && plan.shape?.type !== 'circle' ? paths : [...paths, ...vertices];
  const bounds = boundsOf(placed.flat().filter((position) => !!position));
  return { ...plan, paths: paths.every((path) => path.length) ? paths : [], vertices, bounds };
}

/** On a picture without a scale, a circle is one in pixels. */
function rimOf(projector: Projector, shape: Measurement): Point[] {
  const { surface } = projector.survey.read(shape);
  projector.drewCurves = true;
  if (surface)
    return (
      tryCalibration(() =>
        circleRim(shape.points, surface, surface.georeferenced ? projector.tolerance : undefined),
      ) ?? []
    );
  const [[x, y], rim] = shape.points;
  const radius = distance([x, y], rim);
  return Array.from({ length: 90 }, (_, i) => [
    x + radius * Math.cos((i * Math.PI) / 45),
    y + radius * Math.sin((i * Math.PI) / 45),
  ]);
}

function drawShape(projector: Projector, shape: Measurement): Drawn {
  const { id, type, space, points, lineWidth = WIDTHS.usual, fillOpacity = FILLS.usual } = shape;
  const closed = type === 'area' || type === 'circle';
  const crossed = recordOf(projector.survey, shape).isCrossed;
  const plan: Plan = {
    ref: { list: 'measurements', id },
    shape,
    space,
    rings: ringsOf(shape),
    closed,
    extendable: (type === 'length' || type === 'area') && !shape.size,
    color: colorOf(shape),
    width: lineWidth,
    crossed,
    dashed: crossed || shape.doubtful,
    // MapLibre would fill the wrong parts of a crossed outline.
    fill: closed && !crossed ? fillOpacity : undefined,
  };
  if (type === 'circle' && points.length === 2)
    return draw(projector, plan, [rimOf(projector, shape), points]);
  if (type === 'pairs')
    return draw(
      projector,
      { ...plan, width: shape.lineWidth ?? WIDTHS.thin },
      pairIndices(points.length).map((pair) => pair.map((i) => points[i])),
    );
  return draw(projector, plan, isDots(type) ? [] : plan.rings);
}

const drawReference = (
  projector: Projector,
  list: ItemRef['list'],
  { id, enabled }: { id: string; enabled: boolean },
  points: Point[],
): Drawn =>
  draw(projector, {
    ref: { list, id },
    space: 'image',
    rings: [points],
    closed: list === 'rectangles',
    extendable: false,
    color: enabled ? COLORS.reference : COLORS.muted,
    width: list === 'lines' ? WIDTHS.thin : WIDTHS.usual,
    dashed: !enabled,
  });

const drawOutline = (projector: Projector, ref: ItemRef, outline: Point[]): Drawn =>
  draw(projector, {
    ref,
    space: 'image',
    rings: [outline],
    closed: true,
    extendable: true,
    color: COLORS.muted,
    width: WIDTHS.usual,
    dashed: true,
  });

/** Each item is drawn once for as long as neither it nor the projector changes. */
export const drawerFor = cached((projector: Projector) => ({
  shape: cached((shape: Measurement) => drawShape(projector, shape)),
  distance: cached((known: SheetDistance) =>
    drawReference(projector, 'distances', known, [known.from, known.to]),
  ),
  rectangle: cached((rectangle: SheetRectangle) =>
    drawReference(projector, 'rectangles', rectangle, rectangle.corners),
  ),
  line: cached((line: SheetLine) => drawReference(projector, 'lines', line, line.points)),
  detail: cached(({ id, outline }: Detail) => drawOutline(projector, { list: 'details', id }, outline)),
  crop: cached((outline: Point[]) => drawOutline(projector, { list: 'crop', id: 'crop' }, outline)),
}));
