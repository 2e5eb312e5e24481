// Writes src/crs/epsg.json from the EPSG dataset of Debian's python3-gdal. Run it after a build.
// A system is kept only if proj4 puts two points of its area within a centimetre of where PROJ does.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { converterOf } from '../../build/crs/convert.js';
import { plainName } from '../../build/crs/names.js';
import { readWkt } from '../../build/crs/read-wkt.js';

const ELLIPSOIDS = { WGS84: 'WGS84', NAD83: 'GRS80', NAD27: 'clrk66' };
const dump = execFileSync('/usr/bin/python3', ['scripts/epsg/dump.py'], { encoding: 'utf8', maxBuffer: 1e9 });
const { version, systems, shifts, names } = JSON.parse(dump.replaceAll('Infinity', 'null'));

const short = (value) => Number(value.toPrecision(9));

function agrees(read, { probes }) {
  try {
    const { unproject } = converterOf({ name: '', ...read() });
    return probes.every(([[lng, lat], point]) => {
      const [x, y] = unproject(point);
      const across = ((x - lng + 540) % 360) - 180;
      return 111e3 * Math.hypot(across * Math.cos((lat * Math.PI) / 180), y - lat) < 0.01;
    });
  } catch {
    return false;
  }
}

const table = { source: `EPSG Geodetic Parameter Dataset ${version}, © IOGP`, systems: [], misread: [] };
for (const system of systems) {
  const { code, datum, area, degrees, forms } = system;
  const definition = system.definition
    .replace(/ \+(towgs84|nadgrids|no_defs|wktext|units=m\b|[xy]_0=0(?!\S)|vunits|geoid)\S*/g, '')
    .replace(/\+datum=(\w+)/, (_, name) => `+ellps=${ELLIPSOIDS[name]}`);
  if (agrees(() => ({ definition, degreesPerUnit: degrees }), system)) {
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
// A datum that counts from Paris or Ferro lies where its Greenwich twin does.
for (const [code, name] of names.filter(
  ([code, name]) => name.endsWith(')') && !shifts.some(({ datum }) => datum === code),
)) {
  const [twin] = names.find(([, other]) => other === name.replace(/ \(.*/, '')) ?? [];
  const countsFromElsewhere = systems.some(
    ({ datum, definition }) => datum === code && definition.includes('+pm='),
  );
  if (countsFromElsewhere)
    shifts.push(...shifts.filter(({ datum }) => datum === twin).map((shift) => ({ ...shift, datum: code })));
}
table.shifts = shifts.map(({ datum, area, accuracy, values }) =>
  [datum, area, accuracy, values.map(short)].join('|'),
);
writeFileSync('src/crs/epsg.json', `${JSON.stringify(table, null, 0).replaceAll('","', '",\n"')}\n`);
console.log(
  `${table.systems.length} of ${systems.length} systems; ${table.misread.length} names to read by code`,
);
