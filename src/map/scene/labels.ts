import type { Measured } from '../../calibration/types.js';
import type { Editor } from '../../editor/editor.js';
import type { LabelInfo } from '../../editor/reports.js';
import { labelOf } from '../../i18n/describe-measurement.js';
import { midpoint } from '../../geometry/point.js';
import { recordOf } from '../../project/record.js';
import type { LngLat } from '../../geodesy/types.js';
import { boundsOf, boxContainsPoint } from '../../geometry/box.js';
import { bearingOf, lengthThrough, runningLength } from '../../measure/figures.js';
import { pairIndices } from '../../measure/pairs.js';
import { isComplete, isDots } from '../../measure/shape.js';
import type { Measurement } from '../../project/types.js';
import type { Drawn } from './drawn.js';
import type { Mark } from './mark.js';
import type { Projector } from './projector.js';

/** In CSS pixels: a shorter side, or a smaller shape, has no room for a label. */
const ROOM_FOR_SEGMENT = 90;
const ROOM_FOR_TOTAL = 14;
/** Where a label is tried inside a shape, as shares of its height. They are uneven, to miss its vertices. */
const HEIGHTS = [0.499, 0.301, 0.699, 0.161, 0.839];
/** A room has a few texts. A shape with more is a whole floor, whose label cannot avoid them all. */
const MAX_TEXTS = 40;

/** Halfway along a drawn line, which may be a curve. */
export function middleOfPath(path: readonly LngLat[]): LngLat {
  return midpoint(path[(path.length - 1) >> 1], path[path.length >> 1]);
}

/** The middle of the widest stretch of ground at a share of its height, which unlike a centroid is always inside. */
function insidePoint({ paths, bounds: [west, south, east, north] }: Drawn, share = HEIGHTS[0]): LngLat {
  const lat = south + share * (north - south);
  const crossings = paths
    .filter((path) => path.length > 3)
    .flatMap((path) =>
      path.slice(1).flatMap((to, i) => {
        const from = path[i];
        return from[1] < lat === to[1] < lat
          ? []
          : from[0] + ((lat - from[1]) / (to[1] - from[1])) * (to[0] - from[0]);
      }),
    )
    .sort((a, b) => a - b);
  let widest = [(west + east) / 2, (west + east) / 2];
  for (let i = 1; i < crossings.length; i += 2) {
    if (crossings[i] - crossings[i - 1] > widest[1] - widest[0]) widest = crossings.slice(i - 1, i + 1);
  }
  return [(widest[0] + widest[1]) / 2, lat];
}

/** The corners of the drawing's texts that start inside a shape's box. */
function textsIn(
  { drawing }: Editor,
  projector: Projector,
  { space, points }: Measurement,
): [LngLat, LngLat][] {
  const box = boundsOf(points);
  return (space === 'image' ? (drawing?.vectors?.drawing.texts ?? []) : [])
    .filter(({ origin }) => boxContainsPoint(box, origin))
    .slice(0, MAX_TEXTS)
    .map(({ origin: [x, y], direction: [dx, dy], length, size }) => [
      projector.toMap('image', [x, y]),
      projector.toMap('image', [x + length * dx + size * dy, y + length * dy - size * dx]),
    ])
    .filter((corners): corners is [LngLat, LngLat] => corners.every(Boolean));
}

function labelText(
  editor: Editor,
  shape: Measurement,
  kind: LabelInfo['kind'],
  figure: Measured,
  text: string,
): string {
  const { id: measurementId, type, name } = shape;
  const own = editor.settings.formatLabel?.({ measurementId, type, name, kind, ...figure, text });
  return own === undefined ? text : String(own ?? '');
}

/** `following`: the last point is the pointer, so the label stays beside it. */
export function totalLabel(
  editor: Editor,
  projector: Projector,
  drawn: Drawn,
  { active = false, following = false } = {},
): Mark[] {
  const shape = drawn.shape!;
  const [vertices] = drawn.vertices;
  // A point's own mark shows its number.
  const isOnlyMarks = shape.type === 'count' && (!shape.id || !!shape.note);
  if (!isComplete(shape) || isOnlyMarks || !vertices.every(Boolean)) return [];
  const isSingle =
    shape.type !== 'angle' && shape.points.length === 2 && !following && drawn.paths.length > 0;
  const inside = drawn.closed && !following && drawn.paths.length > 0;
  const corner = vertices.at(shape.type === 'angle' ? 1 : -1)!;
  const at =
    shape.type === 'circle'
      ? vertices[0]!
      : inside
        ? insidePoint(drawn)
        : isSingle
          ? middleOfPath(drawn.paths[0])
          : corner;
  const text = (): string => {
    const record = recordOf(editor.survey, shape);
    const figure = labelOf(editor.i18n, record);
    if (shape.type === 'point') return editor.i18n.name(shape);
    if (!record.figure) return shape.id ? figure : '';
    const isMean = shape.type === 'pairs' && !isSingle;
    return labelText(
      editor,
      shape,
      'total',
      record.figure,
      isMean ? editor.i18n.t('label.mean', { figure }) : figure,
    );
  };
  const [west, south, east, north] = drawn.bounds;
  const span: Mark['span'] = {
    ends: [
      [west, south],
      [east, north],
    ],
    minLength: active || isDots(shape.type) ? 0 : ROOM_FOR_TOTAL,
  };
  const states = (inside && shape.type === 'area') || (isSingle && !drawn.closed) ? '' : 'above';
  return [
    {
      key: `total ${shape.id}`,
      kind: 'label',
      at,
      color: shape.color,
      states,
      text,
      // A page that words its own labels has put the name in, if it wants one.
      title: (): string =>
        editor.settings.formatLabel || editor.tool.draft?.shape.id === shape.id ? '' : shape.name.trim(),
      room: following
        ? undefined
        : (): ReturnType<NonNullable<Mark['room']>> => ({
            spots:
              inside && shape.type === 'area'
                ? HEIGHTS.slice(1).map((share) => insidePoint(drawn, share))
                : [],
            texts: textsIn(editor, projector, shape),
          }),
      span,
      givesWay: active && !states,
    },
  ];
}

/** The length of each leg or side, and along a ruler the length so far. */
export function partLabels(editor: Editor, projector: Projector, drawn: Drawn, sidesOnly = false): Mark[] {
  const shape = drawn.shape!;
  const { survey, i18n } = editor;
  const record = recordOf(survey, shape);
  const { surface, segmentCount: count } = record;
  if (surface && shape.type === 'pairs' && shape.points.length > 2) {
    return pairIndices(drawn.paths.length ? shape.points.length : 0).map((pair, i): Mark => {
      const [path] = drawn.paths.slice(i);
      const text = (): string => i18n.figure('length', lengthThrough(shape, surface, pair));
      return {
        key: `pair ${shape.id} ${i}`,
        kind: 'note',
        at: middleOfPath(path),
        span: { ends: [path[0], path.at(-1)!], minLength: ROOM_FOR_SEGMENT },
        text,
      };
    });
  }
  const hasBearings = editor.settings.showBearings && surface && survey.knowsNorth(shape, surface);
  if (!surface || count < (hasBearings ? 1 : 2) || !drawn.paths.length) return [];
  const vertices = drawn.vertices[0] as LngLat[];
  const label = (kind: LabelInfo['kind'], figure: Measured): string =>
    labelText(editor, shape, kind, figure, i18n.figure('length', figure));
  return Array.from({ length: count }, (_, i): Mark[] => {
    const next = (i + 1) % vertices.length;
    const span: Mark['span'] = { ends: [vertices[i], vertices[next]], minLength: ROOM_FOR_SEGMENT };
    const at = middleOfPath(projector.path(shape.space, [shape.points[i], shape.points[next]]) ?? span.ends);
    const side: Mark = {
      key: `side ${shape.id} ${i}`,
      kind: 'note',
      at,
      span,
      text: () => label('segment', record.segment(i)),
      title: hasBearings
        ? (): string => i18n.figure('angle', bearingOf(shape, surface, [i, next]))
        : undefined,
    };
    if (shape.type !== 'length' || i === 0 || sidesOnly) return [side];
    const text = (): string => label('running', runningLength(shape, surface, i));
    return [
      side,
      {
        key: `running ${i}`,
        kind: 'note',
        at: vertices[i],
        color: shape.color,
        states: 'above running',
        span,
        text,
      },
    ];
  }).flat();
}
