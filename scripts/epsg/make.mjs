// Writes src/crs/epsg.json from the EPSG dataset of Debian's python3-gdal. Run it after a build.
// A system is kept only if proj4 puts two points of its area within a centimetre of where PROJ does.
// Then each is taken to WGS 84 at seven points, and a shift's accuracy is raised to what it differs from PROJ by.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { areaContains, widthOf } from '../../build/crs/area.js';
import { converterOf } from '../../build/crs/convert.js';
import { plainName } from '../../build/crs/names.js';
import { readWkt } from '../../build/crs/read-wkt.js';
import { chooseShift } from '../../build/crs/shifts.js';

const ELLIPSOIDS = { WGS84: 'WGS84', NAD83: 'GRS80', NAD27: 'clrk66' };
/** PROJ has put these on a sphere in some releases and on the ellipsoid in others, which is up to 25 km apart. */
const AMBIGUOUS = [4087, 32663];
const dump = execFileSync('/usr/bin/python3', ['-B', 'scripts/epsg/dump.py'], {
  encoding: 'utf8',
  maxBuffer: 1e9,
});
const { version, systems, shifts, names } = JSON.parse(dump.replaceAll('Infinity', 'null'));

const short = (value) => Number(value.toPrecision(9));

const metersBetween = ([x, y], [lng, lat]) =>
  111e3 * Math.hypot((((x - lng + 540) % 360) - 180) * Math.cos((lat * Math.PI) / 180), y - lat);

function agrees(read, { code, probes }) {
  if (AMBIGUOUS.includes(code)) return false;
  try {
    const { unproject } = converterOf({ name: '', ...read() });
    return probes.slice(0, 2).every(([degrees, point]) => metersBetween(unproject(point), degrees) < 0.01);
  } catch {
    return false;
  }
}

const covers = ({ area }, { area: other }) =>
  areaContains(area, other.slice(0, 2)) &&
  areaContains(area, other.slice(2)) &&
  widthOf(area) >= widthOf(other);
// One that an earlier one covers would never be chosen.
const chosen = shifts.filter(
  (shift, i) =>
    !shifts.slice(0, i).some((earlier) => earlier.datum === shift.datum && covers(earlier, shift)),
);

function compareShifts(crs, { datum, probes }) {
  const own = chosen.filter((shift) => shift.datum === datum);
  for (const [degrees, point, wgs84] of probes.filter((probe) => !probe.flat().includes(null))) {
    const shift = chooseShift(own, degrees);
    // Where PROJ has no shift it leaves the degrees as they are, which tells nothing.
    if (!own.includes(shift) || metersBetween(degrees, wgs84) < 0.001) continue;
    const { toLngLat, unproject } = converterOf({ ...crs, name: '', shift: shift.values });
    if (!(metersBetween(unproject(point), degrees) < 0.01)) continue;
    shift.accuracy = Math.max(shift.accuracy, Math.ceil(10 * metersBetween(toLngLat(point), wgs84)) / 10);
  }
}

const table = { source: `EPSG Geodetic Parameter Dataset ${version}, © IOGP`, systems: [], misread: [] };
for (const system of systems) {
  const { code, datum, area, degrees, forms } = system;
  const definition = system.definition
    .replace(/ \+(towgs84|nadgrids|no_defs|wktext|units=m\b|[xy]_0=0(?!\S)|vunits|geoid)\S*/g, '')
    .replace(/\+datum=(\w+)/, (_, name) => `+ellps=${ELLIPSOIDS[name]}`);
  if (agrees(() => ({ definition, degreesPerUnit: degrees }), system)) {
    compareShifts({ definition, degreesPerUnit: degrees }, system);
    const bounds = area.map((edge, i) => (i < 2 ? Math.floor(edge) : Math.ceil(edge)));
    const unit = definition.includes('longlat') && short(degrees) !== 1 ? [short(degrees)] : [];
    table.systems.push([code, datum, bounds, definition.replace('+proj=', ''), ...unit].join('|'));
  }
  for (const wkt of Object.values(forms).filter((form) => !agrees(() => readWkt(form).translate(), system))) {
    table.misread.push(`${plainName(/"([^"]*)"/.exec(wkt)[1])}|${code}`);
  }
}
table.misread = [...new Set(table.misread)];
table.datums = [...new Set(names.map(([code, name]) => `${plainName(name)}|${code}`))];
table.shifts = chosen.map(({ datum, area, accuracy, values }) =>
  [datum, area, accuracy, values.map(short)].join('|'),
);
writeFileSync('src/crs/epsg.json', `${JSON.stringify(table, null, 0).replaceAll('","', '",\n"')}\n`);
console.log(
  `${table.systems.length} of ${systems.length} systems; ${table.misread.length} names to read by code`,
);
