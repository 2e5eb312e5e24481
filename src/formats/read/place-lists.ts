import type { Feature } from 'geojson';
import type { Point } from '../../geometry/point.js';
import type { Place } from '../../project/types.js';
import { broken } from '../errors.js';
import { columnsNamed } from './column-names.js';
import { askColumns, type Layout } from './columns.js';
import type { Content, ReadContext } from './context.js';
import { featureContent, withPlaces } from './features.js';
import { locate, noteDatum, ordersThatFit } from './positions.js';
import type { Row } from './row.js';
import { cellOf, lineOf, sizeIn, type Table } from './table.js';
import { targetReader } from './targets.js';
import { geometryOfWkt, isWkt } from './wkt-geometry.js';

// Tables without pixels: places to pin to, geometries, and our own Points.

/** Only the order in which the points make sense in their system is taken. If both do, the user is asked. */
async function inOrder(
  table: Table,
  layout: Layout,
  crs: string | undefined,
  context: ReadContext,
): Promise<Layout> {
  const { columns, data } = layout;
  const eastFirst = { ...layout, columns: { ...columns, east: columns.north, north: columns.east } };
  if (context.options.swap !== undefined) return eastFirst;
  const [isNorthFirst, isEastFirst] = await ordersThatFit(
    data.map(targetReader(table, layout)),
    crs,
    context,
  );
  if (isNorthFirst === isEastFirst) throw askColumns(table, layout, 'read.whichOrder');
  context.note(isNorthFirst ? 'read.northFirst' : 'read.eastFirst');
  return isNorthFirst ? layout : eastFirst;
}

export async function readPlaces(
  table: Table,
  found: Layout,
  crs: string | undefined,
  context: ReadContext,
): Promise<Content> {
  const layout = found.isOrderOpen ? await inOrder(table, found, crs, context) : found;
  const { columns, data } = layout;
  const targets: Point[] = data.map(targetReader(table, layout));
  const locator = await locate(targets, crs, context);
  noteDatum(locator, context);
  const places = data.map((row, i): Place => {
    const lngLat = locator.toLngLat(targets[i]);
    if (!lngLat)
      throw broken('read.noPositionAt', {
        where: lineOf(row),
        point: targets[i].join(', '),
        system: locator.crs.name,
      });
    return { name: cellOf(row, columns.name), lngLat, accuracy: sizeIn(table, row, columns.accuracy) };
  });
  return { anywhere: true, addTo: (sheet) => withPlaces(sheet, places, context) };
}

/** Each row of a table with a column of well-known text, as QGIS and PostGIS write lines and areas. */
function wktFeatures({ rows }: Table): Feature[] | undefined {
  const first = rows.findIndex(({ cells }) => cells.some(isWkt));
  const header = rows[first - 1]?.cells ?? [];
  if (first < 0 || columnsNamed(header)) return undefined;
  const column = rows[first].cells.findIndex(isWkt);
  const { name = column ? 0 : 1 } = columnsNamed([...header, 'x', 'y'])!;
  return rows.slice(first).map((row) => {
    const text = cellOf(row, column);
    const geometry = geometryOfWkt(text);
    if (!geometry && !/^$|EMPTY$/i.test(text))
      throw broken('read.notGeometry', { where: lineOf(row), text: text.slice(0, 40) });
    return { type: 'Feature', geometry: geometry!, properties: { name: cellOf(row, name) } };
  });
}

/** The rows of our own table of measurements. Only a Point has its position there. */
function ownFeatures(table: Table): Feature[] | undefined {
  const [{ cells: header } = { cells: [] as string[] }, ...data] = table.rows;
  if (!['sheet', 'type', 'latitude', 'position_margin'].every((name) => header.includes(name)))
    return undefined;
  const featureOf = (row: Row): Feature => {
    // A spreadsheet would take a text for a formula without the apostrophe.
    const text = (name: string): string => cellOf(row, header.indexOf(name)).replace(/^'(?=[-+=@])/, '');
    const number = (name: string): number => table.number(row, header.indexOf(name));
    const properties = Object.fromEntries(
      ['name', 'type', 'group', 'note'].map((name) => [name, text(name)]),
    );
    if (!text('latitude')) return { type: 'Feature', geometry: null!, properties };
    return {
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [number('longitude'), number('latitude')] },
      properties: { ...properties, margin: number('position_margin'), unit: 'm' },
    };
  };
  return data.map(featureOf);
}

/** Nothing for a table whose rows are plain points. */
export function readFeatureTable(
  table: Table,
  crs: string | undefined,
  context: ReadContext,
): Promise<Content> | undefined {
  const features =
    context.options.columns === undefined ? (ownFeatures(table) ?? wktFeatures(table)) : undefined;
  return features && featureContent(features, context, { crs });
}
