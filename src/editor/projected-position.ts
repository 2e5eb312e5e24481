import { systemOf } from '../crs/system.js';
import { loneContext } from '../formats/read/context.js';
import { locate, noteDatum } from '../formats/read/positions.js';
import type { LngLat } from '../geodesy/types.js';
import { gridMessage } from '../messages/en/grids.js';
import type { Message } from '../messages/message.js';
import { surveyOf } from '../project/survey.js';
import type { Place, Sheet } from '../project/types.js';
import { parseCoordinates } from '../units/coordinates.js';
import { UnitError } from '../units/errors.js';
import { checkBand, readMgrs, readPlusCode, readUtm } from '../crs/grid-references.js';
import { unlessThrown } from '../unless-thrown.js';
import type { ToolHost } from './tools/tool.js';

export type PositionHost = Pick<ToolHost, 'sheet' | 'i18n' | 'notices' | 'recent'>;

const tell = (host: PositionHost, note: Message): void =>
  host.notices.show({ topic: 'file', text: host.i18n.t(note), mild: true });

/** A position in the named system, else in the one that was named last, else in the sheet's. */
export async function convert(host: PositionHost, point: LngLat, code?: string): Promise<LngLat> {
  const context = loneContext({}, (note) => tell(host, note));
  const own =
    host.sheet.crs && !(await systemOf(host.sheet.crs)).converter.geographic ? host.sheet.crs : undefined;
  const named = code ?? host.recent.crs ?? (own && (own.name.startsWith('EPSG:') ? own.name : own));
  if (!named) throw new UnitError('unreadable', host.i18n.t('pin.needsCrs'));
  const locator = await locate([point], named, context);
  noteDatum(locator, context);
  if (code && locator.projected) host.recent.crs = code;
  return locator.toLngLat(point)!;
}

/** Roughly where a sheet lies, if anything says so. */
function whereabouts(sheet: Sheet): LngLat | undefined {
  const { calibration } = surveyOf(sheet);
  const { image, pins, places, rough, takenAt } = sheet;
  const placed =
    image && calibration?.georeferenced
      ? unlessThrown(() => calibration.toLngLat([image.width / 2, image.height / 2]))
      : undefined;
  return placed ?? pins[0]?.lngLat ?? rough?.center ?? takenAt ?? places?.[0]?.lngLat;
}

/** Reads a plus code, an MGRS reference, or UTM with its zone. Any other text has to be degrees. */
export async function readOnGrid(host: PositionHost, text: string): Promise<Omit<Place, 'name'>> {
  const near = whereabouts(host.sheet);
  const coded = readPlusCode(text, near);
  if (coded && text.trim().indexOf('+') < 8) tell(host, gridMessage('grid.shortCodeNear'));
  const square = coded ?? readMgrs(text);
  if (square) return square;
  const utm = readUtm(text, near);
  if (!utm) return { lngLat: parseCoordinates(text) };
  const lngLat = await convert(host, utm.point, utm.crs);
  checkBand(lngLat, utm.band, text);
  return { lngLat };
}
