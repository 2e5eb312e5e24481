import { tryCalibration } from '../../calibration/errors.js';
import type { Measured } from '../../calibration/types.js';
import type { Editor } from '../../editor/editor.js';
import { positionOf, type PreviewInfo } from '../../editor/reports.js';
import { remove } from '../../editor/remove.js';
import type { LngLat } from '../../geodesy/types.js';
import { lengthThrough, perimeter } from '../../measure/figures.js';
import { ringsOf, spliceRing, type Picked, type PointRef } from '../../project/points.js';
import type { Measurement } from '../../project/types.js';
import type { Drawn } from './drawn.js';
import { COLORS } from './looks.js';
import type { Mark } from './mark.js';

/** Of a ring with more points, those whose neighbours are nearer than this many CSS pixels show no handle. */
const [MANY_POINTS, ROOM_FOR_HANDLE] = [40, 30];

/** A point that a click would add to a line. */
export interface Insertion {
  ref: PointRef;
  picked: Picked;
  at: LngLat;
}

/** Starts dragging a point, after adding it if it is an insertion. */
export type StartDrag = (event: PointerEvent, target: PointRef | Insertion) => void;

function describe(
  editor: Editor,
  shape: Measurement,
  { ring, index }: PointRef,
): Omit<PreviewInfo, 'element' | 'drag'> {
  const { survey } = editor;
  const { figure, surface } = survey.read(shape);
  const rings = ringsOf(shape);
  const offset = rings.slice(0, ring).flat().length;
  const point = rings[ring][index];
  const line = { ...shape, points: rings[ring], accuracies: shape.accuracies?.slice(offset) };
  const lengthFrom = (first: number): Measured | null =>
    surface && index && shape.type !== 'count'
      ? lengthThrough(line, surface, [...line.points.keys()].slice(first, index + 1))
      : null;
  const hasArea = surface && (shape.type === 'area' || shape.type === 'circle');
  return {
    measurementId: shape.id,
    type: shape.type,
    ring,
    index,
    count: rings[ring].length,
    position: positionOf(survey, shape.space, point),
    pixel:
      shape.space === 'image'
        ? [...point]
        : (tryCalibration(() => survey.calibration?.toPixel(point)) ?? null),
    segment: lengthFrom(index - 1),
    running: lengthFrom(0),
    total: hasArea ? perimeter(shape, surface) : shape.type === 'length' ? (figure ?? null) : null,
    area: hasArea ? figure : null,
  };
}

/** A mark at each point of an item. Those of the selected item are handles. */
export function pointMarks(editor: Editor, drawn: Drawn, active: boolean, startDrag?: StartDrag): Mark[] {
  const { selection, i18n, settings } = editor;
  const { shape } = drawn;
  const color = active && drawn.fill ? COLORS.selected : drawn.color;
  const render = shape?.id && startDrag ? settings.renderPoint : undefined;
  const counted = shape?.type === 'count' || shape?.type === 'pairs';
  if (!active && !render && !counted && shape?.type !== 'point' && drawn.ref.list !== 'distances') return [];
  const grabbable = active && !!drawn.ref.id && editor.mayEdit(drawn.ref);
  return drawn.vertices.flatMap((vertices, ring) =>
    vertices.flatMap((at, index): Mark[] => {
      if (!at) return [];
      const ref = { ...drawn.ref, ring, index };
      const selected = active && selection?.ring === ring && selection.index === index;
      const ends = [vertices.at(index - 1), vertices[(index + 1) % vertices.length]];
      const name = (): string => i18n.t('mark.point', { number: index + 1, count: vertices.length });
      return [
        {
          key: `${ref.list} ${ref.id} ${ring} ${index}`,
          kind: grabbable ? 'handle' : 'dot',
          at,
          color,
          states: `${selected ? 'selected' : ''} ${counted ? 'counted' : shape?.type === 'point' ? 'target' : ''}`,
          text: counted ? (): string => i18n.number(index + 1) : undefined,
          handle: grabbable ? { ref, name } : undefined,
          span:
            vertices.length > MANY_POINTS && !selected && !counted && ends.every(Boolean)
              ? { ends: ends as [LngLat, LngLat], minLength: ROOM_FOR_HANDLE }
              : undefined,
          custom:
            render &&
            ((element): ReturnType<typeof render> =>
              render({
                ...describe(editor, shape!, ref),
                selected,
                element,
                drag: (event) => startDrag!(event, ref),
                remove: () => remove(editor, ref),
              })),
        },
      ];
    }),
  );
}

export function previewMark(
  editor: Editor,
  insertion: Insertion,
  color: string,
  startDrag?: StartDrag,
): Mark {
  const { ref, picked, at } = insertion;
  const shape = ref.list === 'measurements' ? editor.shape(ref.id) : undefined;
  const render = shape && startDrag ? editor.settings.renderPreview : undefined;
  const custom: Mark['custom'] =
    render &&
    ((element): ReturnType<typeof render> =>
      render({
        ...describe(editor, spliceRing(shape!, ref.ring, ref.index, 0, picked), ref),
        element,
        drag: (event) => startDrag!(event, insertion),
      }));
  return { key: 'preview', kind: 'preview', at, color, custom };
}
