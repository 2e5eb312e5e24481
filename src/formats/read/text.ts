import type { PinSource } from '../../calibration/types.js';
import { changed } from '../../project/edits.js';
import { LIMITS } from '../../project/limits.js';
import type { Sheet } from '../../project/types.js';
import { broken, checkLimit, whichPicture } from '../errors.js';
import { FormatError } from '../format-error.js';
import { gdalPixelsOf } from '../gdal-pixels.js';
import { decodeText } from '../text.js';
import type { PinDetails } from '../pin-details.js';
import type { Columns } from './column-names.js';
import { columnsQuestion, layOut, type Layout } from './columns.js';
import { withControlPoints, withListedPoints, withOwnSettings, type ControlPoint } from './control-points.js';
import { isSameTitle, titleOf, type Content, type InputFile, type ReadContext } from './context.js';
import { readFeatureTable, readPlaces } from './place-lists.js';
import { sidecarCrs } from './positions.js';
import type { Row } from './row.js';
import { cellOf, isNumeric, lineOf, parseTable, sizeIn, type Table } from './table.js';
import { targetReader } from './targets.js';
import { readWorldFile } from './world-file.js';

// Text files of numbers: world files, control points, and lists of positions.

function isOn(row: Row, column?: number): boolean {
  const cell = cellOf(row, column);
  if (/^(0([.,]0*)?|false|falsch|faux|no?|off)$/i.test(cell)) return false;
  if (/^(|1([.,]0*)?|true|wahr|vrai|y(es)?|on|x)$/i.test(cell)) return true;
  throw broken('read.notOnOrOff', { where: lineOf(row), text: cell.slice(0, 40) });
}

/** What our own exports add to a point. */
function detailsIn(table: Table, row: Row, columns: Columns): PinDetails {
  const size = (name: keyof Columns): number | undefined => sizeIn(table, row, columns[name]);
  const [mapAccuracy, scaleAccuracy] = [size('basemapAccuracy'), size('basemapScaleAccuracy')];
  const time = cellOf(row, columns.fixTime);
  // Other spellings of a date leave the order of day and month open.
  if (time && !(/^\d{4}-\d\d-\d\d[T ]/.test(time) && Number.isFinite(Date.parse(time))))
    throw broken('read.notFixTime', { where: lineOf(row), text: time.slice(0, 40) });
  const id = cellOf(row, columns.basemap);
  return {
    accuracy: size('accuracy'),
    pixelAccuracy: size('pixelAccuracy'),
    time: time ? Date.parse(time) : undefined,
    source:
      mapAccuracy === undefined
        ? undefined
        : changed<PinSource>({ id, accuracy: mapAccuracy }, { scaleAccuracy }),
    matched: (['aerial', 'plan'] as const).find((kind) => kind === cellOf(row, columns.matched)),
  };
}

/** A list for several pictures names each row's. */
function rowsFor(sheet: Sheet, data: readonly Row[], column?: number): readonly Row[] {
  const titles = [...new Set(data.map((row) => titleOf(cellOf(row, column))))];
  if (titles.length === 1) return data;
  const own = data.filter((row) => isSameTitle(titleOf(cellOf(row, column)), sheet.name));
  if (own.length) return own;
  throw whichPicture('read.otherPictures', { count: titles.length, name: titles[0] });
}

/** On a PDF, QGIS and GDAL count pixels where we count points. Our exports without a `dpi` column are in points. */
async function onPage(
  points: ControlPoint[],
  { image }: Sheet,
  { columns, data }: Layout,
  table: Table,
  context: ReadContext,
): Promise<ControlPoint[]> {
  const stated = sizeIn(table, data[0], columns.dpi) || undefined;
  if (!image?.paper || (!stated && columns.kind !== undefined)) return points;
  const { dpi, toOurs } = await gdalPixelsOf(image, stated);
  if (!stated) context.note('read.pointsDpi', { dpi: +dpi!.toFixed(1) });
  return points.map((point) => ({ ...point, toPixel: toOurs }));
}

/** The rows of the `-gcp` flags in a command line for GDAL. None in a table, though a name there may look like one. */
function gcpRowsIn(text: string): string[] {
  const rows = [...text.matchAll(/-gcp((?:\s+[-+\d.e]+){4})/gi)].map(([, row]) => row.replace(/\s+/g, ' '));
  if (!rows.length) return rows;
  const otherRows = text.replace(/-gcp(\s+[-+\d.e]+)*.*/gi, '').match(/\d[,;|\t ]+[-+]?\d.*/g) ?? [];
  return rows.length > otherRows.length ? rows : [];
}

export async function read(file: InputFile, context: ReadContext): Promise<Content> {
  const text = decodeText(file.bytes);
  const flags = gcpRowsIn(text);
  const table = parseTable(flags.length ? flags.join('\n') : text);
  const singles = table.rows.filter(({ cells }) => cells.length === 1 && isNumeric(cells[0]));
  if (singles.length === 6 && table.rows.length < 12)
    return readWorldFile(
      singles.map((row) => table.number(row, 0)),
      file,
      context,
    );
  if (/\.(\w\ww|wld|(tif|jpg|png)w)$/i.test(file.name))
    throw broken('read.badWorldFile', { count: singles.length });

  const flaggedCrs = flags.length ? /-a_srs\s+["']?(\w+:\d+)/.exec(text)?.[1] : undefined;
  const crs = table.crs ?? flaggedCrs ?? sidecarCrs(file, context);
  const features = readFeatureTable(table, crs, context);
  if (features) return features;
  const layout = layOut(table, context);
  const { columns, header, data } = layout;
  checkLimit(data.length, LIMITS.pins, 'limit.points');
  if (columns.pixelX === undefined && columns.pixelY === undefined)
    return readPlaces(table, layout, crs, context);
  if (columns.pixelX === undefined || columns.pixelY === undefined) throw broken('read.onePixelColumn');
  const targetOf = targetReader(table, layout);
  const pointOf = (row: Row): ControlPoint => ({
    where: lineOf(row),
    source: [table.number(row, columns.pixelX!), table.number(row, columns.pixelY!)],
    target: targetOf(row),
    enabled: isOn(row, columns.enabled),
    details: detailsIn(table, row, columns),
  });
  const eastName = header ? cellOf(header, columns.east) : '';
  const isGdals = flags.length > 0 || /^map.?x/i.test(eastName) || columns.dpi !== undefined;
  const areAngles = /lo?ng?/i.test(eastName) || !isNumeric(cellOf(data[0], columns.east));
  const addTo = async (sheet: Sheet): Promise<Sheet> => {
    const own = rowsFor(sheet, data, columns.file).map(pointOf);
    const points = isGdals ? await onPage(own, sheet, layout, table, context) : own;
    const pinned = await (areAngles ? withControlPoints : withListedPoints)(sheet, points, crs, context);
    return withOwnSettings(pinned, cellOf(data[0], columns.model), cellOf(data[0], columns.kind));
  };
  // Where no header names the columns, the guess may be what is wrong.
  const offerColumns = (error: FormatError): never => {
    const mayBeGuess = !header && !flags.length && error.code === 'not-pixels';
    throw mayBeGuess ? new FormatError(error.code, error, columnsQuestion(table, layout)) : error;
  };
  return { addTo: (sheet) => addTo(sheet).catch(offerColumns) };
}
