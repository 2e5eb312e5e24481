import type { Measured } from '../../calibration/types.js';
import type { Editor } from '../../editor/editor.js';
import type { LabelInfo } from '../../editor/reports.js';
import { labelOf } from '../../i18n/describe-measurement.js';
import { midpoint } from '../../geometry/point.js';
import { recordOf } from '../../project/record.js';
import type { LngLat } from '../../geodesy/types.js';
import { bearingOf, lengthThrough, runningLength } from '../../measure/figures.js';
import { pairIndices } from '../../measure/pairs.js';
import { isComplete, isDots } from '../../measure/shape.js';
import type { Measurement } from '../../project/types.js';
import { shorten } from '../../shorten.js';
import type { Drawn } from './drawn.js';
import type { Mark } from './mark.js';
import type { Projector } from './projector.js';

/** In CSS pixels: a shorter side, or a smaller shape, has no room for a label. */
const ROOM_FOR_SEGMENT = 70;
const ROOM_FOR_TOTAL = 30;
/** In characters. A longer name is cut. */
const MAX_NAME_LENGTH = 26;
/** A share of a shape's height that is just off its middle, to miss the vertices there. */
const MIDDLE = 0.499;

/** Halfway along a drawn line, which may be a curve. */
export function middleOfPath(path: readonly LngLat[]): LngLat {
  return midpoint(path[(path.length - 1) >> 1], path[path.length >> 1]);
}

/** The middle of the widest stretch of ground at half its height, which unlike a centroid is always inside. */
function insidePoint({ paths, bounds: [west, south, east, north] }: Drawn): LngLat {
  const lat = south + MIDDLE * (north - south);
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

function totalText(editor: Editor, shape: Measurement): string {
  const { i18n, survey } = editor;
  if (shape.type === 'point') return shorten(i18n.name(shape), MAX_NAME_LENGTH);
  const record = recordOf(survey, shape);
  const figure =
    shape.size && shape.excluded && record.figure
      ? i18n.givenSides(shape.size)
      : labelOf(i18n, record, 'short');
  if (!record.figure) return shape.id ? figure : '';
  // A bare count would read as the number of one more mark.
  const text =
    shape.type === 'count'
      ? i18n.t('label.count', { name: shorten(i18n.name(shape), MAX_NAME_LENGTH), figure })
      : shape.type === 'pairs' && shape.points.length > 2
        ? i18n.t('label.mean', { figure })
        : figure;
  return labelText(editor, shape, 'total', record.figure, text);
}

/** A shape's one figure. `following`: the last point is the pointer, so the label stays beside it. */
export function totalLabel(editor: Editor, drawn: Drawn, { active = false, following = false } = {}): Mark[] {
  const shape = drawn.shape!;
  const { paths, closed, bounds } = drawn;
  const [vertices] = drawn.vertices;
  // A point's own mark shows its number.
  const isOnlyMarks = shape.type === 'count' && (!shape.id || !!shape.note);
  if (!isComplete(shape) || isOnlyMarks || !vertices.every(Boolean)) return [];
  const [first, last] = [vertices[0]!, vertices.at(-1)!];
  const minLength = active || isDots(shape.type) ? 0 : ROOM_FOR_TOTAL;
  const label: Mark = {
    key: `total ${shape.id}`,
    kind: 'label',
    at: shape.type === 'angle' ? vertices[1]! : last,
    color: drawn.color,
    text: () => totalText(editor, shape),
    span: { ends: [bounds.slice(0, 2) as LngLat, bounds.slice(2) as LngLat], minLength },
    isEssential: active,
  };
  if (following || !paths.length) return [label];
  if (shape.type === 'circle') return [{ ...label, at: first, within: paths.slice(0, 1) }];
  if (closed) return [{ ...label, at: insidePoint(drawn), within: paths }];
  if (shape.type === 'angle' || shape.points.length > 2) return [label];
  return [{ ...label, at: middleOfPath(paths[0]), span: { ends: [first, last], minLength }, isOnLine: true }];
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
      const text = (): string => i18n.figure('length', lengthThrough(shape, surface, pair), 'short');
      return {
        key: `pair ${shape.id} ${i}`,
        kind: 'note',
        at: middleOfPath(path),
        span: { ends: [path[0], path.at(-1)!], minLength: ROOM_FOR_SEGMENT },
        isOnLine: true,
        text,
      };
    });
  }
  const hasBearings = editor.settings.showBearings && surface && survey.knowsNorth(shape, surface);
  if (!surface || count < (hasBearings ? 1 : 2) || !drawn.paths.length) return [];
  const vertices = drawn.vertices[0] as LngLat[];
  const label = (kind: LabelInfo['kind'], figure: Measured): string =>
    labelText(editor, shape, kind, figure, i18n.figure('length', figure, 'short'));
  return Array.from({ length: count }, (_, i): Mark[] => {
    const next = (i + 1) % vertices.length;
    const span: Mark['span'] = { ends: [vertices[i], vertices[next]], minLength: ROOM_FOR_SEGMENT };
    const at = middleOfPath(projector.path(shape.space, [shape.points[i], shape.points[next]]) ?? span.ends);
    const side: Mark = {
      key: `side ${shape.id} ${i}`,
      kind: 'note',
      at,
      span,
      isOnLine: true,
      text(): string {
        const length = label('segment', record.segment(i));
        if (!length || !hasBearings) return length;
        return `${i18n.figure('angle', bearingOf(shape, surface, [i, next]), 'plain')}\n${length}`;
      },
    };
    if (shape.type !== 'length' || i === 0 || sidesOnly) return [side];
    const text = (): string => label('running', runningLength(shape, surface, i));
    return [
      side,
      {
        key: `running ${i}`,
        kind: 'note',
        at: vertices[i],
        color: drawn.color,
        states: 'running',
        span,
        text,
      },
    ];
  }).flat();
}
