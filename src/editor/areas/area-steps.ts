import { pixelSizeAt } from '../../drawing/found-area.js';
import type { Point } from '../../geometry/point.js';
import { polygonArea, polygonContains } from '../../geometry/polygon-with-holes.js';
import { isComplete } from '../../measure/shape.js';
import type { MessageKey } from '../../messages/en/index.js';
import type { Message } from '../../messages/message.js';
import { asArea, polygonOf, split } from '../../project/area-edits.js';
import { changed, newId, withItem, withoutItem } from '../../project/edits.js';
import { nextName } from '../../project/naming.js';
import type { Picked } from '../../project/points.js';
import type { Measurement, Sheet } from '../../project/types.js';
import type { Spot } from '../spot.js';
import type { ToolHost } from '../tools/tool.js';

// What the tools for areas share with the corrections of a room.

/** In metres: the thickest wall across which two rooms are joined. */
const MAX_WALL = 0.6;
/** The same without a scale, as a share of the root of the area. */
const MAX_WALL_SHARE = 0.1;

/** In pixels. */
export const thickestWall = (area: Measurement, metersPerPixel?: number): number =>
  metersPerPixel ? MAX_WALL / metersPerPixel : MAX_WALL_SHARE * Math.sqrt(polygonArea(polygonOf(area)));

/** Only on a plan is a narrow gap between two areas a wall. On a photo or the map it is ground. */
export const gapToBridge = ({ sheet, survey }: ToolHost, area: Measurement): number =>
  area.space === 'image' && sheet.image?.kind === 'plan'
    ? thickestWall(area, pixelSizeAt(survey, area.points[0]))
    : 0;

export function tell({ notices, i18n }: ToolHost, what: MessageKey | Message): void {
  notices.show({ topic: 'tool', text: i18n.t(what), mild: true });
}

/** The one area that is selected, if the user may change it. */
export function editableArea(host: ToolHost): Measurement | undefined {
  const [shape, other] = host.selectedShapes;
  return shape?.type === 'area' && isComplete(shape) && !shape.size && !other && host.mayEdit(host.selection!)
    ? shape
    : undefined;
}

/** The smallest of some areas and circles that a spot lies in. */
export function shapeUnder(
  { survey }: ToolHost,
  spot: Spot,
  shapes: readonly Measurement[],
): Measurement | undefined {
  const sizeOf = (shape: Measurement): number =>
    survey.read(shape).figure?.value ?? polygonArea(polygonOf(shape));
  return shapes
    .filter((shape) => {
      const [area, picked] = [isComplete(shape) && asArea(survey, shape), spot[shape.space]];
      return area && picked && polygonContains(polygonOf(area), picked.point);
    })
    .sort((a, b) => sizeOf(a) - sizeOf(b))[0];
}

/** The first part stays the area, and the others become areas like it, named after a title. */
export function withParts(
  sheet: Sheet,
  area: Measurement,
  parts: readonly Measurement[],
  title: string,
): Sheet {
  return parts.reduce((soFar, part, i) => {
    const identity = { id: newId(), name: nextName(soFar, title), doubtful: part.doubtful ?? area.doubtful };
    return withItem(soFar, 'measurements', i ? changed(part, identity) : part);
  }, sheet);
}

/**
 * Splits an area as one edit. The part around `kept`, or else the largest, keeps its name.
 * @returns The areas that were added.
 */
export function splitArea(
  host: ToolHost,
  area: Measurement,
  [from, to]: [Picked, Picked],
  { title, kept }: { title: MessageKey; kept?: Point },
): Measurement[] {
  const parts = split(host.survey, area, from, to);
  if (parts.length < 2) {
    tell(host, 'room.divide.missed');
    return [];
  }
  const own = parts.find((part) => kept && polygonContains(polygonOf(part), kept)) ?? parts[0];
  const sheet = withParts(
    host.sheet,
    area,
    [own, ...parts.filter((part) => part !== own)],
    host.i18n.t(title),
  );
  const added = sheet.measurements.slice(host.sheet.measurements.length);
  return host.edit(sheet) ? added : [];
}

/** Names the areas that were cut off, and offers to drop them. */
export function tellOfParts(host: ToolHost, added: readonly Measurement[]): void {
  if (!added.length) return;
  const remove = (): unknown =>
    host.edit(added.reduce((rest, { id }) => withoutItem(rest, 'measurements', id), host.sheet));
  host.notices.show({
    topic: 'tool',
    text: host.i18n.t('room.divide.done', { names: added.map(({ name }) => name) }),
    mild: true,
    holds: () => added.every(({ id }) => host.shape(id)),
    actions: [{ label: 'room.leaveOut', run: remove }],
  });
}
