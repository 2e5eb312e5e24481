import { crsMessage } from '../messages/en/crs.js';
import type { Message } from '../messages/message.js';
import { readAngle } from '../units/coordinates.js';
import { CrsError, type Crs } from './types.js';

// proj4 ignores terms that it does not know, and assumes WGS84 or metres instead. So each term is checked here.

/** By PROJ's name: the EPSG code, and the ellipsoid. */
const DATUMS = new Map([
  ['wgs84', ['6326', 'WGS84']],
  ['nad83', ['6269', 'GRS80']],
  ['nad27', ['6267', 'clrk66']],
  ['ggrs87', ['6121', 'GRS80']],
  ['potsdam', ['6314', 'bessel']],
  ['carthage', ['6223', 'clrk80ign']],
  ['hermannskogel', ['6312', 'bessel']],
  ['ire65', ['6299', 'mod_airy']],
  ['nzgd49', ['6272', 'intl']],
  ['osgb36', ['6277', 'airy']],
]);

/** The names that PROJ and proj4 both know. */
const ELLIPSOIDS = `MERIT SGS85 GRS80 IAU76 airy APL4.9 NWL9D mod_airy andrae danish aust_SA GRS67 GSK2011 bessel
  bess_nam clrk66 clrk80 clrk80ign CPM delmbr engelis evrst30 evrst48 evrst56 evrst69 evrstSS fschr60 fschr60m fschr68
  helmert hough intl krass kaula lerch mprts new_intl plessis PZ90 SEasia walbeck WGS60 WGS66 WGS72 WGS84 sphere`;
const UNITS = 'mm cm dm m km in ft yd mi fath ch link kmi us-in us-ft us-yd us-ch us-mi ind-ft ind-yd ind-ch';
const MERIDIANS =
  'greenwich lisbon paris bogota madrid rome bern jakarta ferro brussels stockholm athens oslo';

/** The projections in which proj4 agrees with PROJ, with the terms that each takes beside `COMMON`. */
const PROJECTIONS = new Map(
  Object.entries({
    longlat: '',
    utm: 'zone south',
    tmerc: 'k',
    etmerc: 'k',
    merc: 'k lat_ts',
    webmerc: '',
    lcc: 'k lat_1 lat_2',
    aea: 'lat_1 lat_2',
    eqdc: 'lat_1 lat_2',
    stere: 'k lat_ts',
    sterea: 'k',
    somerc: 'k',
    omerc: 'k lonc alpha gamma no_uoff no_off',
    krovak: 'k alpha',
    labrd: 'k azi',
    gstmerc: 'k',
    col_urban: 'h_0',
    cass: 'hyperbolic',
    aeqd: 'guam',
    cea: 'lat_ts',
    eqc: 'lat_ts',
    bonne: 'lat_1',
    geos: 'h sweep',
    ...Object.fromEntries(
      'laea poly nzmg sinu moll robin eqearth eck6 ortho gnom'.split(' ').map((name) => [name, '']),
    ),
  }),
);
const COMMON = 'proj datum ellps a b rf f r pm axis units to_meter towgs84 lat_0 lon_0 x_0 y_0';
/** Terms that do not affect positions. Grid files are not available, and the stated accuracy allows for that. */
const IGNORED =
  'type no_defs wktext title over lon_wrap approx nadgrids geoidgrids geoid_crs vunits vto_meter';

const wordIn = (list: string, word: string): string | undefined =>
  list.split(/\s+/).find((one) => one.toLowerCase() === word.toLowerCase());

const numberIn = (text: string): number => (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? +text : NaN);

/** PROJ also writes 2d20'14.025"E. */
const angleIn = (text: string): number =>
  /[d°nsew]/i.test(text) && Number.isNaN(numberIn(text)) ? (readAngle(text)?.degrees ?? NaN) : numberIn(text);

const within = (value: number, min: number, max = Number.MAX_VALUE): string | undefined =>
  value >= min && value <= max ? String(value) : undefined;

/** A term's value as proj4 reads it right. Nothing where it is not valid. */
function valueOf(key: string, text: string): string | undefined {
  if (/^lat_/.test(key)) return within(angleIn(text), -90, 90);
  if (/^(lon_0|lonc|alpha|gamma|azi)$/.test(key)) return within(angleIn(text), -360, 360);
  if (/^[xyh]_0$/.test(key)) return within(numberIn(text), -Number.MAX_VALUE);
  if (/^(south|no_u?off|hyperbolic|guam)$/.test(key)) return text ? undefined : '';
  switch (key) {
    case 'proj': {
      const name = text.replace(/^(lonlat|latlong?)$/, 'longlat');
      return PROJECTIONS.has(name) ? name : undefined;
    }
    case 'datum':
      return DATUMS.has(text.toLowerCase()) ? text.toLowerCase() : undefined;
    case 'ellps':
      return wordIn(ELLIPSOIDS, text);
    case 'units':
      return wordIn(UNITS, text);
    case 'pm':
      return /^greenwich$/i.test(text) ? '0' : (wordIn(MERIDIANS, text) ?? within(angleIn(text), -180, 180));
    case 'zone':
      return /^\d+$/.test(text) ? within(+text, 1, 60) : undefined;
    case 'sweep':
      return wordIn('x y', text);
    // GDAL puts the easting first in spite of "neu", and PROJ's own tools do not, so the order is unknown.
    case 'axis':
      return /^(?!ne)([ew][ns]|[ns][ew])[ud]$/.test(text) ? text : undefined;
    case 'towgs84':
      return shiftIn(text)?.join();
    default: {
      const [value, per = 1] = text.split('/').map(numberIn);
      return within(value / per, Number.MIN_VALUE);
    }
  }
}

/** The three or seven numbers of a `towgs84`. */
export function shiftIn(text: string): number[] | undefined {
  const shift = text.split(',').map((one) => numberIn(one.trim()));
  return [3, 7].includes(shift.length) && shift.every(Number.isFinite) ? shift : undefined;
}

function refuse(fault: Message): never {
  throw new CrsError('unknown-crs', crsMessage('proj.refused', { fault }));
}

function termsIn(text: string): Map<string, string> {
  const words = text
    .replace(/\+title=[^+]*|<>/g, '')
    .replace(/ ?([=,]) ?/g, '$1')
    .replace(/\+(?=[a-z])/gi, ' ')
    .trim()
    .split(/\s+/);
  const terms = new Map<string, string>();
  const given = words.map((word) => {
    const [name, ...rest] = word.split('=');
    return { word: word.slice(0, 60), key: name.toLowerCase().replace(/^k_0$/, 'k'), text: rest.join('=') };
  });
  const projection =
    given.find(({ key }) => key === 'proj') ?? refuse(crsMessage('proj.missing', { term: 'proj' }));
  const own = PROJECTIONS.get(valueOf('proj', projection.text) ?? '');
  if (own === undefined) refuse(crsMessage('proj.unsupported', { term: projection.word }));
  for (const { word, key, text } of given) {
    if (wordIn(IGNORED, key) || (key === 'k' && +text === 1 && !wordIn(own, key))) continue;
    const value = wordIn(`${COMMON} ${own}`, key) ? valueOf(key, text) : undefined;
    if (value === undefined) refuse(crsMessage('proj.notUnderstood', { term: word }));
    if ((terms.get(key) ?? value) !== value) refuse(crsMessage('proj.twice', { term: key }));
    terms.set(key, value);
  }
  return terms;
}

/** The terms for the ellipsoid, by PROJ's precedence: a radius, then axes, then a datum, then an ellipsoid's name. */
function ellipsoidOf(terms: ReadonlyMap<string, string>): string {
  const [r, a, b, rf, f, ellps, datum] = ['r', 'a', 'b', 'rf', 'f', 'ellps', 'datum'].map((key) =>
    terms.get(key),
  );
  const named = DATUMS.get(datum ?? '')?.[1] ?? ellps;
  const shape = rf ? `+rf=${rf}` : f ? `+rf=${1 / +f}` : b && `+b=${b}`;
  if (r) return `+a=${r} +b=${r}`;
  if (a && (shape || !named)) return `+a=${a} ${shape ?? `+b=${a}`}`;
  if (a ?? shape) refuse(crsMessage('proj.partialEllipsoid'));
  return named === 'APL4.9' ? '+a=6378137 +rf=298.25' : `+ellps=${named ?? 'WGS84'}`;
}

export function readProjString(text: string): Crs & { datum?: string } {
  const terms = termsIn(text);
  const name = terms.get('proj')!;
  if (name === 'utm' && !terms.has('zone')) refuse(crsMessage('proj.missing', { term: 'zone' }));
  if (terms.has('units') && terms.has('to_meter')) terms.delete('to_meter');
  if (name === 'omerc' && !terms.has('alpha')) refuse(crsMessage('proj.missing', { term: 'alpha' }));
  if (name === 'longlat' && !/^en/.test(terms.get('axis') ?? 'enu')) refuse(crsMessage('proj.axisInDegrees'));
  // PROJ's tools disagree on what stands in for a missing parallel.
  const isTangent = name === 'lcc' && terms.has('lat_1') && terms.get('lat_1') === terms.get('lat_0');
  if (/^(lcc|aea|eqdc)$/.test(name) && !isTangent && !(terms.has('lat_1') && terms.has('lat_2')))
    refuse(crsMessage('proj.noParallels'));
  const own = ellipsoidOf(terms);
  if (name === 'webmerc' && !/WGS84|GRS80/.test(own)) refuse(crsMessage('proj.webMercatorEllipsoid'));
  const figure = name === 'webmerc' ? '+a=6378137 +b=6378137' : own;
  const rest = [...terms]
    .filter(
      ([key, value]) => !wordIn('proj datum towgs84 ellps r a b rf f', key) && `${key}${value}` !== 'pm0',
    )
    .map(([key, value]) => (value ? `+${key}=${value}` : `+${key}`));
  const shift = shiftIn(terms.get('towgs84') ?? '');
  return {
    name,
    definition: [`+proj=${name.replace('webmerc', 'merc')}`, ...rest, figure].join(' '),
    datum: DATUMS.get(terms.get('datum') ?? '')?.[0],
    ...(shift && { shift }),
  };
}
