import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { writeArrayBuffer } from 'geotiff';
import { expect, test } from 'vitest';
import { readFiles, writeFiles } from '../../src/formats.js';
import { npyOf } from '../support/depth.js';
import { figuresOf, measuredProject } from '../support/jobs.js';
import { makePdf, scaleViewport } from '../support/pdfs.js';
import { quartersPng, withExif } from '../support/pictures.js';
import { fileOf } from '../support/tools.js';
import { expectFinite, mutator, resultOrCode, ROUNDS } from './mutate.js';

const picture = fileOf('plan.png', quartersPng());
const written = async (format) => (await writeFiles(measuredProject(), format)).files;
const [world, ...worldParts] = await written('world');
const FRAME = Buffer.from('ffd8ffc0001108032003e803012200021101031101ffd9', 'hex');
const photo = fileOf(
  'photo.jpg',
  withExif(
    FRAME,
    [
      [0x112, 3, [6]],
      [0x829a, 5, [1, 100]],
      [0xa405, 3, [26]],
    ],
    [
      [1, 2, [78, 0]],
      [2, 5, [47, 1, 2, 1, 3, 1]],
      [3, 2, [69, 0]],
      [4, 5, [8, 1, 2, 1, 3, 1]],
    ],
  ),
);
const DEPTH = { width: 4, height: 5, values: new Float32Array(20).fill(2) };
const OVERLAY = `<kml><GroundOverlay><Icon><href>plan.png</href></Icon><LatLonBox><north>47.1</north><south>47</south>
  <east>8.2</east><west>8</west><rotation>12</rotation></LatLonBox></GroundOverlay></kml>`;
const AUX = `<PAMDataset><GCPList Projection="EPSG:4326"><GCP Pixel="10" Line="20" X="8.1" Y="47.1"/>
  <GCP Pixel="900" Line="30" X="8.11" Y="47.1"/><GCP Pixel="500" Line="700" X="8.105" Y="47.094"/></GCPList></PAMDataset>`;
const GPX = `<gpx><wpt lat="47.1" lon="8.1"><name>Gate</name><hdop>2</hdop></wpt>
  <trk><trkseg><trkpt lat="47" lon="8"/><trkpt lat="47.01" lon="8.02"/></trkseg></trk></gpx>`;
const DXF = `0\nSECTION\n999\ngeo-image-measure:points [{"properties":{"type":"point","margin":3,"unit":"m"},
999\ngeo-image-measure:points "geometry":{"type":"Point","coordinates":[8,47]}}]\n0\nEOF\n`;
const CAMERA = `image_width: 800\nimage_height: 1000\ncamera_matrix:\n  data: [700, 0, 400, 0, 700, 500, 0, 0, 1]
distortion_coefficients:\n  data: [-0.1, 0.01, 0, 0, 0]\n`;
const GEO_KEYS = {
  ModelPixelScale: [2, 2, 0],
  ModelTiepoint: [0, 0, 0, 465000, 5247000, 0],
  ProjectedCSTypeGeoKey: 25832,
  GTModelTypeGeoKey: 1,
};

// What is damaged, whether it is text, and what is opened with it.
const SAMPLES = [
  [fileOf('job.json', readFileSync('test/fixtures/version-1.measure.json')), true],
  [(await written('geojson'))[0], true],
  [(await written('kml'))[0], true],
  [fileOf('points.dxf', DXF), true],
  [(await written('annotation'))[0], true, picture],
  [(await written('points'))[0], true, picture],
  [world, true, picture, ...worldParts],
  [worldParts[0], true, picture, world],
  [fileOf('overlay.kml', OVERLAY), true, picture],
  [fileOf('plan.png.aux.xml', AUX), true, picture],
  [fileOf('walk.gpx', GPX), true],
  [
    fileOf(
      'plan.csv',
      'x;y;lon;lat;accuracy\n10;20;8,1;47,1;3\n900;30;8,11;47,1;4\n500;700;8,105;47,094;5\n',
    ),
    true,
    picture,
  ],
  [fileOf('plan.txt', '-gcp 10 20 8.1 47.1 -gcp 900 30 8.11 47.1 -gcp 500 700 8.105 47.094'), true, picture],
  [fileOf('lens.yml', CAMERA), true, photo],
  [fileOf('plan.svg', '<svg xmlns="http://www.w3.org/2000/svg" width="210mm" viewBox="0 0 420 297"/>'), true],
  [fileOf('depth.pgm', `P2\n4 5\n9000\n${'2000 '.repeat(20)}`), true, photo],
  [fileOf('depth.npy', npyOf(DEPTH)), false, photo],
  [
    fileOf('depth.pfm', Buffer.concat([Buffer.from('Pf\n4 5\n-1\n'), Buffer.from(DEPTH.values.buffer)])),
    false,
    photo,
  ],
  [photo, false],
  [fileOf('small.png', quartersPng(8, 8)), false],
  [
    fileOf('ortho.tif', await writeArrayBuffer(new Uint8Array(16), { width: 4, height: 4, ...GEO_KEYS })),
    false,
  ],
  [fileOf('set.pdf', await makePdf({ entries: { VP: [scaleViewport([0, 0, 500, 600], 0.1, 'm')] } })), false],
  [fileOf('overlay.kmz', zipSync({ 'doc.kml': Buffer.from(OVERLAY), 'plan.png': quartersPng(8, 8) })), false],
];
const PROBE = {
  type: 'length',
  space: 'image',
  points: [
    [1, 1],
    [3, 2],
  ],
};

test.each(SAMPLES.map((sample) => [sample[0].name, ...sample]))(
  'a damaged %s gives finite figures that can be saved, or a coded error',
  async (name, file, isText, ...others) => {
    const open = (bytes) => readFiles([{ name, bytes }, ...others], { depthScale: 1000 });
    await open(file.bytes);
    const mutate = mutator(file.bytes.length);
    for (let round = 0; round < 60 * ROUNDS; round++) {
      const bytes = isText
        ? Buffer.from(mutate.text(Buffer.from(file.bytes).toString()))
        : mutate.bytes(file.bytes);
      const about = `round ${round}`;
      const { project } = (await resultOrCode(() => open(new Uint8Array(bytes)), about)) ?? {};
      if (!project) continue;
      expectFinite(
        project.sheets.map((sheet) => figuresOf(sheet, [PROBE, ...sheet.measurements])),
        about,
      );
      expect((await readFiles((await writeFiles(project, 'project')).files)).project).toEqual(
        JSON.parse(JSON.stringify(project)),
      );
      const format = mutate.pick(['csv', 'json', 'geojson', 'kml', 'dxf', 'points', 'annotation', 'world']);
      const { files = [] } =
        (await resultOrCode(() => writeFiles(project, format), `${about}, ${format}`)) ?? {};
      if (!Buffer.from(bytes).includes('NaN'))
        for (const one of files)
          expect(Buffer.from(one.bytes).includes('NaN'), `${about}, ${format}`).toBe(false);
    }
  },
);
