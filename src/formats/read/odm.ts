import { broken, whichPicture } from '../errors.js';
import { decodeText } from '../text.js';
import { isSameTitle, titleOf, type Content, type InputFile, type ReadContext } from './context.js';
import { withControlPoints, type ControlPoint } from './control-points.js';
import { cellOf, lineOf, parseTable } from './table.js';

// OpenDroneMap's gcp_list.txt: a line with the system, then "geo_x geo_y geo_z im_x im_y image_name" for each sighting.

const [EAST, NORTH, PIXEL_X, PIXEL_Y, PICTURE] = [0, 1, 3, 4, 5];

function crsIn(line: string): string {
  const text = line.replace(/^[\s"]+|[\s",;]+$/g, '');
  const [, zone, half] = /^WGS ?84\W+UTM\W+(\d\d?)\W*([NS])$/i.exec(text) ?? [];
  return zone ? `EPSG:32${/n/i.test(half) ? 6 : 7}${zone.padStart(2, '0')}` : text;
}

export function read(file: InputFile, context: ReadContext): Content {
  const lines = decodeText(file.bytes).split(/\r*\n|\r/);
  const first = lines.findIndex((line) => /^\s*[^\s#]/.test(line));
  const table = parseTable(lines.with(first, '').join('\n'));
  const sightings = table.rows.map((row) => {
    const title = titleOf(cellOf(row, PICTURE));
    if (!title) throw broken('read.odmColumns', { where: lineOf(row) });
    const point: ControlPoint = {
      where: lineOf(row),
      source: [table.number(row, PIXEL_X), table.number(row, PIXEL_Y)],
      target: [table.number(row, EAST), table.number(row, NORTH)],
      enabled: true,
    };
    return { title, point };
  });
  return {
    addTo(sheet) {
      const titles = [...new Set(sightings.map(({ title }) => title))];
      const name = !sheet.image && titles.length === 1 ? titles[0] : sheet.name;
      const own = sightings.filter(({ title }) => isSameTitle(title, name)).map(({ point }) => point);
      if (own.length) return withControlPoints(sheet, own, crsIn(lines[first]), context);
      throw whichPicture('read.otherPictures', { count: titles.length, name: titles[0] });
    },
  };
}
