import type { Room } from '../../drawing/rooms/types.js';
import type { Point } from '../../geometry/point.js';
import { innerPoint } from '../../geometry/polygon-edits.js';
import { changed, withItem } from '../../project/edits.js';
import { rectangle } from '../../geometry/box.js';
import { polygonOf } from '../../project/area-edits.js';
import { scaleOfRoom, withRoomScale, type RoomScale } from '../../project/known-room.js';
import type { Measurement } from '../../project/types.js';
import { lastTypedUnit } from '../../project/units.js';
import { parseRoomSize, type TypedRoomSize } from '../../units/parse-room-size.js';
import { isImperial, type LengthUnit } from '../../units/units.js';
import { observed, type Changes } from '../changes.js';
import type { ToolAction, ToolInput } from '../tools/controls.js';
import type { ToolHost } from '../tools/tool.js';
import { areaAt } from './measured-areas.js';

/** Where no room is found, a square is offered to drag into place. Its side is this share of the picture's shorter one. */
const SQUARE_SHARE = 0.15;

/** The area whose size has been typed. It is kept in the history, so that undo returns to it. */
interface Sized {
  id: string;
  size: TypedRoomSize;
  text: string;
  /** No room was found, and the area is only a square to start from. */
  isGuess?: boolean;
}

/** Finds the room of a size around a point, and calls back with it as a new area, or with `fallback`. */
type FindSized = (
  question: { point: Point; size: TypedRoomSize },
  fallback: Room,
  then: (shape: Measurement, isFound: boolean) => void,
) => void;

/** The scale from one room: a click, its printed size, a look at the outline, and then ordinary references. */
export class KnownRoom {
  /** The click that waits for its size. */
  @observed point?: Point;
  @observed private chosenUnit?: LengthUnit;

  constructor(
    readonly changes: Changes,
    private readonly host: ToolHost,
    private readonly find: FindSized,
  ) {}

  /** The room that waits to be confirmed, with the scale that its present outline gives. */
  get pending(): (Sized & { shape: Measurement; scale: RoomScale }) | undefined {
    const { host } = this;
    const sized = host.survey.scaled ? undefined : (host.toolState as Sized | undefined);
    const shape = host.shape(sized?.id);
    const scale = sized && shape && scaleOfRoom(shape, sized.size);
    return scale && { ...sized, shape, scale };
  }

  get prompt(): string {
    const { point, pending } = this;
    const { i18n } = this.host;
    const { t } = i18n;
    if (point) return t('knownRoom.size');
    if (!pending) return t('knownRoom.prompt');
    const { check } = pending.scale;
    if (pending.isGuess && pending.shape.doubtful) return t('knownRoom.notFound');
    if (check && !check.agrees)
      return t('knownRoom.disagrees', { difference: i18n.percent(check.difference) });
    if (pending.shape.doubtful) return t('knownRoom.unsure');
    return t(check ? 'knownRoom.agrees' : 'knownRoom.found');
  }

  get input(): ToolInput | undefined {
    const { host, point, pending } = this;
    if (!point) return undefined;
    const { t, parsing, bareUnit } = host.i18n;
    const unit = this.chosenUnit ?? lastTypedUnit(host.project) ?? bareUnit;
    return {
      name: 'size',
      label: t('knownRoom.label'),
      placeholder: t(isImperial(unit) ? 'knownRoom.exampleFeet' : 'knownRoom.example'),
      value: pending && pending.shape === areaAt(host.sheet, point) ? pending.text : undefined,
      unit: { value: unit, choose: (chosen) => (this.chosenUnit = chosen) },
      answer: (text) => this.take(point, { text, size: parseRoomSize(text, { ...parsing, unit }) }),
    };
  }

  /** For the pending room. */
  get actions(): [use: ToolAction, retype: ToolAction] {
    const { shape, scale, isGuess } = this.pending!;
    const { t } = this.host.i18n;
    const primary = scale.check?.agrees !== false && !(isGuess && shape.doubtful);
    const retype = (): unknown => (this.point = innerPoint(polygonOf(shape)));
    return [
      { label: t('knownRoom.use'), primary, run: () => this.confirm() },
      { label: t('knownRoom.retype'), run: retype },
    ];
  }

  confirm(): void {
    const { host, pending } = this;
    if (!pending) return;
    const { shape, scale, isGuess } = pending;
    if (isGuess && shape.doubtful)
      return host.notices.show({ topic: 'tool', text: host.i18n.t('knownRoom.notFound') });
    const seen = changed(shape, { doubtful: scale.check?.agrees === false || undefined });
    host.editWithState(withRoomScale(withItem(host.sheet, 'measurements', seen), scale), undefined);
  }

  private take(point: Point, typed: Pick<Sized, 'size' | 'text'>): void {
    const { host, pending } = this;
    const measured = areaAt(host.sheet, point);
    this.point = undefined;
    if (measured) {
      const isGuess = measured === pending?.shape && pending.isGuess;
      host.editWithState(host.sheet, { ...typed, id: measured.id, isGuess } satisfies Sized);
      return host.select({ list: 'measurements', id: measured.id });
    }
    const [[x, y], { width, height }] = [point, host.sheet.image!];
    const half = (SQUARE_SHARE * Math.min(width, height)) / 2;
    const outline = rectangle(x - half, y - half, x + half, y + half);
    this.find(
      { point, size: typed.size },
      { outline, holes: [], sigma: 1, doubt: 'open-side' },
      (shape, isFound) =>
        host.putShapes([shape], { state: { ...typed, id: shape.id, isGuess: !isFound } satisfies Sized }),
    );
  }
}
