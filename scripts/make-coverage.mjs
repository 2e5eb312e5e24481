// Writes src/basemaps/coverage.json from Natural Earth at 1:10 million: node scripts/make-coverage.mjs FILE...
// The files are its "Admin 1 – States, Provinces" as GeoJSON: for the world, or for Australia, Belgium and Germany.
import { readFileSync, writeFileSync } from 'node:fs';
import { Clipper, EndType, FillRule, JoinType } from 'clipper2-ts';
import simplify from 'simplify-js';
import { feature } from 'topojson-client';

const STEPS_PER_DEGREE = 1000;
/** Steps. Harbours and small islands lie off the atlas's coast, and a coast at sea needs few vertices. */
const SEA = 300;
/** Steps. The sea this near to a neighbour's coast is left to the neighbour. */
const FOREIGN_SEA = 50;
/** Steps. The sea this near to the country's own coast is kept even so. */
const OWN_SEA = 15;
/** Steps. The atlas's borders are no better than this. */
const TOLERANCE = 6;

/** The countries or provinces of each region, by their names in the atlas, and the boxes to which its orthophoto keeps. */
const REGIONS = {
  AT: [['Austria']],
  'AU-NSW': [['New South Wales', 'Australian Capital Territory', 'Jervis Bay Territory']],
  'BE-VLG': [['Antwerp', 'Brussels', 'East Flanders', 'Flemish Brabant', 'Limburg', 'West Flanders']],
  CH: [['Switzerland', 'Liechtenstein']],
  CZ: [['Czechia']],
  'DE-BW': [['Baden-Württemberg']],
  'DE-BY': [['Bayern']],
  'DE-NW': [['Nordrhein-Westfalen']],
  ES: [['Spain']],
  FR: [
    ['France', 'Monaco'],
    [-6, 41, 10, 52],
    [-62, 14, -60, 17],
    [44, -22, 56, -12],
  ],
  JP: [['Japan']],
  LU: [['Luxembourg']],
  NL: [['Netherlands'], [3, 50, 8, 54]],
  PL: [['Poland']],
  US: [['United States of America'], [-126, 24, -66, 50], [-161, 18, -154, 23]],
};

const atlas = JSON.parse(readFileSync('node_modules/world-atlas/countries-10m.json', 'utf8'));
const countries = feature(atlas, atlas.objects.countries).features;
const provinces = process.argv.slice(2).flatMap((path) => JSON.parse(readFileSync(path, 'utf8')).features);

/** The world's countries, with the one that a region is a part of divided into its provinces. */
function featuresAround(code) {
  const [country, part] = code.split('-');
  if (!part) return countries;
  const own = provinces.filter(({ properties }) => properties.iso_a2 === country);
  if (!own.length) throw new Error(`Give a file with the provinces of ${country}.`);
  return [...countries.filter(({ properties }) => properties.name !== own[0].properties.admin), ...own];
}

const toPath = (ring) =>
  ring.map(([lng, lat]) => ({
    x: Math.round(lng * STEPS_PER_DEGREE),
    y: Math.round(lat * STEPS_PER_DEGREE),
  }));
const landOf = (countries) =>
  countries
    .flatMap(({ geometry }) => geometry.coordinates.flat(geometry.type === 'Polygon' ? 0 : 1))
    .map((ring) =>
      ring.map(([lng, lat]) => [lng < -170 && ring.some(([x]) => x > 170) ? lng + 360 : lng, lat]),
    )
    .map((ring) => toPath(ring).reverse());
// Holes are left out, as the neighbours in them are cut out afterwards.
const widen = (paths, by) =>
  Clipper.inflatePaths(
    Clipper.union(paths, FillRule.NonZero).filter(Clipper.isPositive),
    by,
    JoinType.Square,
    EndType.Polygon,
  );
const minus = (paths, others) => Clipper.difference(paths, others, FillRule.NonZero);
const within = (paths, others) => Clipper.intersect(paths, others, FillRule.NonZero);
const coarse = (paths, tolerance) =>
  paths
    .map((path) => simplify([...path, path[0]], tolerance, true).slice(1))
    .filter((path) => path.length > 2);

function coverageOf(features, [names, ...boxes]) {
  const all = landOf(features.filter(({ properties }) => names.includes(properties.name)));
  const frames = boxes.map(([w, s, e, n]) =>
    toPath([
      [w, s],
      [e, s],
      [e, n],
      [w, n],
    ]),
  );
  const own = boxes.length ? within(all, frames) : all;
  const wide = coarse(widen(own, SEA), SEA / 2);
  const others = features.filter(
    ({ properties }) => !names.includes(properties.name) && properties.name !== 'Antarctica',
  );
  const foreign = within(landOf(others), widen(wide, FOREIGN_SEA));
  const foreignSea = minus(widen(foreign, FOREIGN_SEA), widen(own, OWN_SEA));
  return coarse(minus(minus(wide, foreign), foreignSea), TOLERANCE).map((path) =>
    path.flatMap(({ x, y }, i) => [x - (path[i - 1]?.x ?? 0), y - (path[i - 1]?.y ?? 0)]).join(' '),
  );
}

const regions = Object.fromEntries(
  Object.entries(REGIONS).map(([code, region]) => [code, coverageOf(featuresAround(code), region)]),
);
writeFileSync(
  'src/basemaps/coverage.json',
  `${JSON.stringify({ stepsPerDegree: STEPS_PER_DEGREE, regions }, null, 2)}\n`,
);
