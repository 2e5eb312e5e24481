import { PDFDocument, PDFName, PDFString } from '@cantoo/pdf-lib';
import { describe, expect, test } from 'vitest';
import { loadGraphics } from '../../src/cli/graphics.js';
import { openPdfDocument } from '../../src/cli/pdfjs.js';
import { parseProject, readFiles, writeFiles } from '../../src/formats.js';
import { readInto } from '../../src/formats/read/read.js';
import { surveyOf } from '../../src/project/survey.js';
import { makePdf, scaleViewport } from '../support/pdfs.js';
import { quartersPng } from '../support/pictures.js';
import { random } from '../support/scenes.js';
import { fileOf } from '../support/tools.js';

const graphics = await loadGraphics('.');
const pairs = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
const shape = (type, points, more) => ({
  id: type,
  type,
  name: '',
  space: 'image',
  color: '#0000ff',
  points,
  ...more,
});
const SHAPES = [
  shape('area', pairs(120, 120, 320, 120, 320, 320, 120, 320), {
    name: '客厅 Кухня',
    group: 'Floors',
    holes: [pairs(130, 130, 180, 130, 180, 180, 130, 180)],
    height: { value: 2.5 },
    doubtful: true,
  }),
  shape('circle', pairs(420, 200, 450, 200)),
  shape('length', pairs(120, 400, 420, 400), { name: 'Wall', pitch: { value: 30 } }),
  shape('count', pairs(400, 300, 430, 300, 460, 300)),
  shape('angle', pairs(120, 450, 170, 450, 170, 480)),
  shape('pairs', pairs(250, 450, 300, 450, 300, 480)),
];
/** A pixel is 2 cm. */
const TAPE = [{ id: 'd', from: [0, 0], to: [500, 0], meters: 10, accuracy: 0.05, enabled: true }];

const open = (bytes, name = 'plan.pdf') => readFiles([fileOf(name, bytes)]);
async function marked(bytes, changes, name) {
  const { project } = await open(bytes, name);
  const sheets = project.sheets.map((sheet) => ({
    ...sheet,
    measurements: SHAPES,
    distances: TAPE,
    ...changes,
  }));
  const { files, notes } = await writeFiles({ ...project, sheets }, 'marked-pdf', { graphics });
  return { ...files[0], notes, sheets };
}
const figuresOf = (sheet) => sheet.measurements.map((one) => surveyOf(sheet).read(one).figure);
async function dictionariesOf(bytes) {
  const { node, doc } = (await PDFDocument.load(bytes)).getPage(0);
  const plain = (object) => doc.context.getLiteral(doc.context.lookup(object));
  return { annotations: node.Annots().asArray().map(plain), viewports: plain(node.get(PDFName.of('VP'))) };
}
async function colorAt(bytes, size, [x, y]) {
  const src = `data:application/pdf;base64,${Buffer.from(bytes).toString('base64')}`;
  return [...(await graphics.draw({ ...size, src }, 1)).getImageData(x, y, 1, 1).data.slice(0, 3)];
}

test.each([
  [{}],
  [{ rotation: 90, crop: [20, 30, 700, 550] }],
  [{ rotation: 180, entries: { UserUnit: 2 } }],
  [{ rotation: 270, entries: { VP: [scaleViewport([0, 0, 800, 600], 0.5, 'm')] } }],
])('a page with %j keeps its size and text, shows its shapes, and comes back whole', async (options) => {
  const { bytes, name, sheets } = await marked(await makePdf({ text: 'Ground floor', ...options }), {
    scale: undefined,
  });
  const [{ image }] = sheets;
  expect(name).toBe('plan.marked.pdf');
  const page = await (await openPdfDocument(bytes)).getPage(1);
  const viewport = page.getViewport({ scale: 1 });
  expect([viewport.width, viewport.height]).toEqual([image.width, image.height]);
  expect((await page.getTextContent()).items[0].str).toBe('Ground floor');
  const [area, , line] = await page.getAnnotations();
  expect(area.contentsObj.str).toMatch(/^客厅 Кухня\r15.* · unsure\r.*may be wrong/s);
  expect(viewport.convertToViewportPoint(...area.vertices.slice(0, 2))).toEqual([120, 120]);
  expect(line.subtype).toBe('Line');
  expect(await colorAt(bytes, image, [125, 400])).not.toEqual([255, 255, 255]);
  expect(await colorAt(bytes, image, [310, 310])).toEqual([
    expect.closeTo(214, -1),
    expect.closeTo(214, -1),
    255,
  ]);
  expect(await colorAt(bytes, image, [150, 150])).toEqual([255, 255, 255]);

  // As a viewer works them out: 200² less 50² pixels, and 300 pixels.
  const { annotations, viewports } = await dictionariesOf(bytes);
  const [{ Vertices, Measure }, , { L }] = annotations;
  const twice = pairs(...Vertices).reduce(
    (sum, [x, y], i, ring) => sum + x * ring.at(i - 1)[1] - y * ring.at(i - 1)[0],
    0,
  );
  expect(Math.abs(twice / 2) * Measure.X[0].C ** 2).toBeCloseTo(15, 4);
  expect(Math.hypot(L[2] - L[0], L[3] - L[1]) * viewports[0].Measure.X[0].C).toBeCloseTo(6, 4);
  expect(annotations.map(({ IT }) => IT).filter(Boolean)).toEqual([
    'PolygonDimension',
    'PolygonDimension',
    'LineDimension',
  ]);

  const back = (await open(bytes)).project.sheets;
  expect(back).toHaveLength(1);
  expect(back[0].measurements).toEqual(SHAPES.map((one) => ({ ...one, id: expect.any(String) })));
  expect(figuresOf(back[0])).toEqual(figuresOf(sheets[0]));
  const kept = await openPdfDocument(new Uint8Array(Buffer.from(back[0].image.src.split(',')[1], 'base64')));
  expect(await (await kept.getPage(1)).getAnnotations()).toEqual([]);
});

describe('a marked-up PDF that is opened again', () => {
  async function exported() {
    const { project: blank } = await open(await makePdf({}));
    const sheets = [{ ...blank.sheets[0], measurements: SHAPES, distances: TAPE }];
    const project = parseProject({ ...blank, name: 'Flat 4', units: 'ft-in', sheets });
    const { files } = await writeFiles(project, 'marked-pdf', { graphics });
    const openInto = async (changes) => {
      const open = { ...project, sheets: [{ ...project.sheets[0], ...changes }] };
      const opened = await readInto({ project: open, sheetId: open.sheets[0].id }, files);
      return [opened.project.sheets.length, opened.notes.map(({ message }) => message).join()];
    };
    return { files, openInto, shapes: project.sheets[0].measurements };
  }

  test('has the project’s name and units', async () => {
    expect((await readFiles((await exported()).files)).project).toMatchObject({
      name: 'Flat 4',
      units: 'ft-in',
    });
  });

  test('adds nothing to the project that it came from, even after more work', async () => {
    const { openInto, shapes } = await exported();
    const more = [...shapes, { ...shapes[0], id: 'later', name: 'Later' }];
    for (const changes of [{}, { name: 'Renamed', measurements: more }])
      expect(await openInto(changes)).toEqual([1, expect.stringMatching(/already open/)]);
  });

  test('is added with a warning where it holds something that the project does not', async () => {
    const { openInto, shapes } = await exported();
    for (const changes of [{ measurements: shapes.slice(1) }, { distances: [{ ...TAPE[0], meters: 11 }] }])
      expect(await openInto(changes)).toEqual([2, expect.stringMatching(/Totals count both/)]);
    expect(await openInto({ name: 'Another', measurements: [] })).toEqual([2, '']);
  });
});

test('a photo gives a viewer no scale, and its legend gets a page of its own', async () => {
  const rectangles = [
    { id: 'r', corners: pairs(60, 40, 140, 40, 180, 90, 20, 90), width: 2, height: 1, enabled: true },
  ];
  const measurements = [shape('length', pairs(60, 40, 140, 40))];
  const { bytes, notes, sheets } = await marked(
    quartersPng(),
    { model: 'homography', rectangles, distances: [], measurements },
    'a.png',
  );
  const { annotations, viewports } = await dictionariesOf(bytes);
  expect([annotations.length, annotations[0].Measure, annotations[0].IT, viewports]).toEqual([
    1,
    undefined,
    undefined,
    [],
  ]);
  expect(notes).toEqual([expect.stringContaining('One scale does not hold for 1 measurement')]);
  const legend = await (await (await openPdfDocument(bytes)).getPage(2)).getTextContent();
  expect(legend.items.map(({ str }) => str)).toContain('Length');
  expect((await open(bytes)).project.sheets.map(figuresOf)).toEqual([figuresOf(sheets[0])]);
  const offered = await readFiles([fileOf('marked.pdf', bytes)], { pages: 'ask' });
  expect(offered.project.sheets).toHaveLength(1);
});

test('a label that finds no room is left out with a note, and its annotation keeps the figure', async () => {
  const measurements = Array.from({ length: 300 }, (_, i) =>
    shape('length', pairs(100, 100, 200, 100), { id: `${i}`, name: 'One of many in the same place' }),
  );
  const { bytes, notes } = await marked(await makePdf({}), { measurements });
  expect(notes).toEqual([expect.stringMatching(/no room for \d+ labels/)]);
  const annotations = await (await (await openPdfDocument(bytes)).getPage(1)).getAnnotations();
  expect(annotations.filter(({ contentsObj }) => /place\r2/.test(contentsObj.str))).toHaveLength(300);
});

test('an embedded picture keeps its colours, and text in another script is drawn', async () => {
  const measurements = [shape('length', pairs(100, 700, 400, 700), { name: 'ЖЖЖЖЖЖЖЖЖЖ' })];
  const { bytes, sheets } = await marked(quartersPng(1000, 800), { measurements }, 'a.png');
  const [{ image }] = sheets;
  const src = `data:application/pdf;base64,${Buffer.from(bytes).toString('base64')}`;
  const [before, after] = await Promise.all(
    [image, { width: 1000, height: 800, src }].map((one) => graphics.draw(one, 1)),
  );
  for (const corner of pairs(9, 9, 990, 9, 9, 790, 990, 790))
    expect(after.getImageData(...corner, 1, 1).data).toEqual(before.getImageData(...corner, 1, 1).data);
  const { data } = after.getImageData(230, 691, 40, 6);
  const reds = data.filter((_, i) => i % 4 === 0);
  expect([Math.min(...reds) < 100, Math.max(...reds) > 200]).toEqual([true, true]);
});

test('a shape that was moved in a viewer is read where it is now', async () => {
  const document = await PDFDocument.load((await marked(await makePdf({}))).bytes);
  const { node } = document.getPage(0);
  node
    .Annots()
    .lookup(2)
    .set(PDFName.of('L'), document.context.obj([100, 100, 200, 100]));
  const [sheet] = (await open(await document.save())).project.sheets;
  expect(sheet.measurements[2]).toMatchObject({ name: 'Wall', points: pairs(100, 500, 200, 500) });
  node.set(PDFName.of('Rotate'), document.context.obj(90));
  const { project, notes } = await open(await document.save());
  expect(notes[0]).toMatch(/has changed/);
  expect(figuresOf(project.sheets[0])[2]).toEqual({
    value: expect.closeTo(2, 4),
    margin: expect.closeTo(0.03, 1),
  });
});

test('a PDF that is locked against editing keeps its text and its hidden layers', async () => {
  const document = await PDFDocument.load(await makePdf({ text: 'Ground floor' }));
  const { context, catalog } = document;
  const layer = context.register(context.obj({ Type: 'OCG', Name: PDFString.of('Old') }));
  catalog.set(PDFName.of('OCProperties'), context.obj({ OCGs: [layer], D: { OFF: [layer] } }));
  document
    .getPage(0)
    .node.set(PDFName.Annots, context.obj([context.register(context.obj(line([0, 0, 90, 0], 0.1)))]));
  document.encrypt({ ownerPassword: 'owner', userPassword: '' });
  const bytes = await document.save();
  expect(figuresOf((await open(bytes)).project.sheets[0])[0].value).toBeCloseTo(9 * 0.3048, 6);
  const pdf = await openPdfDocument((await marked(bytes)).bytes);
  expect((await (await pdf.getPage(1)).getTextContent()).items[0].str).toBe('Ground floor');
  expect([...(await pdf.getOptionalContentConfig())].map(([, { visible }]) => visible)).toEqual([false]);
});

const text = PDFString.of;
/** Feet and inches, as Bluebeam states them. */
const feet = (C) => ({
  Subtype: 'RL',
  X: [{ U: text("'"), C }],
  D: [
    { U: text("'"), C: 1 },
    { U: text('"'), C: 12 },
  ],
  A: [{ U: text('sf'), C: 1 }],
});
const line = (L, C, more) => ({ Subtype: 'Line', IT: 'LineDimension', L, Measure: feet(C), ...more });
const room = (more) => ({
  Subtype: 'Polygon',
  IT: 'PolygonDimension',
  Vertices: [100, 100, 500, 100, 500, 400, 100, 400, 100, 100],
  Measure: feet(0.1),
  ...more,
});
const mark = (x) => ({
  Subtype: 'Polygon',
  IT: 'PolygonCount',
  Subj: text('Doors'),
  Rect: [x, 10, x + 8, 18],
});
const FOREIGN = [
  line([100, 50, 225, 50], 0.1, {
    Contents: text(`12'-6"`),
    C: [1, 0, 0],
    Subj: text('Walls'),
    Label: text('North'),
  }),
  room({ Contents: text('1,100 sf'), Cutouts: [[150, 150, 250, 150, 250, 250, 150, 250]] }),
  line([600, 500, 700, 500], 0.02),
  mark(10),
  mark(30),
  { Subtype: 'Polygon', IT: 'PolygonCloud', Vertices: [0, 0, 9, 0, 9, 9] },
];

test('other programs’ measurements give the scale and a detail', async () => {
  const { project, notes } = await open(await makePdf({ entries: { Annots: FOREIGN } }));
  const [sheet] = project.sheets;
  expect([sheet.scale.text, sheet.details.length, notes]).toEqual(['1:86.4', 1, []]);
  expect(sheet.measurements[0]).toMatchObject({ name: 'North', group: 'Walls', color: '#ff0000' });
  expect(figuresOf(sheet).map(({ value }) => value)).toEqual(
    [12.5 * 0.3048, 1100 * 0.3048 ** 2, 2 * 0.3048, 2].map((value) => expect.closeTo(value, 4)),
  );
});

test.each([
  ['curved sides', room({ Curves: [1, 2, 3, 4, 5] })],
  ['a bulging side', room({ Curves: [1, 500, 100, 540, 200] })],
  [
    'a curved path',
    room({
      Vertices: null,
      Path: [
        [100, 100],
        [500, 100],
        [560, 200, 560, 300, 500, 400],
      ],
    }),
  ],
  ['a sloped length in inches', line([0, 0, 80, 0], 0.1, { Contents: text(`8'-11 1/4"`) })],
  ['a length that is a foot longer', line([0, 0, 30, 0], 0.1, { Contents: text(`4'-0"`) })],
  ['whole feet that are rounded', line([0, 0, 36, 0], 0.1, { Contents: text(`4'`) })],
  ['inches alone that differ', line([0, 0, 5, 0], 0.1, { Contents: text('9"') })],
  ['a figure with a slope in it', room({ Contents: text('1,342 sf') })],
  ['another scale than the page’s', room({ Measure: feet(0.2) })],
])('one with %s stays in the picture', async (_, annotation) => {
  const VP = [scaleViewport([0, 0, 800, 600], 0.1, 'ft')];
  const { project, notes } = await open(await makePdf({ entries: { VP, Annots: [annotation, room()] } }));
  expect(project.sheets[0].measurements).toHaveLength(1);
  expect(notes).toEqual([expect.stringContaining('stays part of the picture')]);
});

test.each([
  [room({ Curves: [2, 500, 380, 470, 400.1] }), 1200 * 0.3048 ** 2],
  [
    room({
      Vertices: null,
      Path: [
        [100, 100],
        [500, 100],
        [500, 200, 500, 300, 500, 400],
      ],
    }),
    600 * 0.3048 ** 2,
  ],
  [line([0, 0, 89.4, 0], 0.1, { Contents: text(`L = 8' - 11 1/4"`) }), 8.94 * 0.3048],
  [line([0, 0, 89.4, 0], 0.1, { Contents: text(`8'11.3"`) }), 8.94 * 0.3048],
  [line([0, 0, 7.9, 0], 0.1, { Contents: text('9 1/2"') }), 0.79 * 0.3048],
])('a curve that changes nothing, or a figure that agrees, is measured: %#', async (annotation, value) => {
  const entry = Object.fromEntries(Object.entries(annotation).filter(([, one]) => one !== null));
  const { project, notes } = await open(await makePdf({ entries: { Annots: [entry] } }));
  expect([notes, figuresOf(project.sheets[0])[0].value]).toEqual([[], expect.closeTo(value, 4)]);
});

test('measurements on layers that are off are not counted, and a note says so', async () => {
  const document = await PDFDocument.load(await makePdf({}));
  const { context, catalog } = document;
  const [on, off] = [0, 1].map(() => context.register(context.obj({ Type: 'OCG' })));
  catalog.set(
    PDFName.of('OCProperties'),
    context.obj({ OCGs: [on, off], D: { BaseState: 'OFF', ON: [on] } }),
  );
  const layers = {
    shown: on,
    hidden: off,
    any: { Type: 'OCMD', OCGs: [on, off] },
    all: { Type: 'OCMD', OCGs: [on, off], P: 'AllOn' },
    inverse: { Type: 'OCMD', OCGs: off, P: 'AllOff' },
    expression: { Type: 'OCMD', VE: ['And', on, ['Not', on]] },
  };
  const lines = Object.entries(layers).map(([name, OC]) =>
    line([0, 0, 50, 0], 0.1, { OC, Label: text(name) }),
  );
  document.getPage(0).node.set(PDFName.of('Annots'), context.obj(lines));
  const { project, notes } = await open(await document.save());
  expect(project.sheets[0].measurements.map(({ name }) => name)).toEqual(['shown', 'any', 'inverse']);
  expect(notes).toEqual([expect.stringMatching(/3 measurements .* turned off/)]);
});

test.each([
  ['its corner, as Bluebeam does', [0, 0, 800, 600], [20, 30, 220, 130]],
  ['its origin, as the standard does', [-400, -300, 400, 300], [-380, -270, -180, -170]],
])('the viewports of a centred page may count from %s', async (_, page, detail) => {
  const VP = [scaleViewport(page, 0.1, 'ft'), scaleViewport(detail, 0.02, 'ft')];
  const [sheet] = (await open(await makePdf({ entries: { MediaBox: [-400, -300, 400, 300], VP } }))).project
    .sheets;
  expect(sheet.details.map(({ outline }) => [outline[0], outline[2]])).toEqual([
    [
      [20, 470],
      [220, 570],
    ],
  ]);
});

test('damaged annotations never keep a page from opening', async () => {
  const { between } = random(5);
  const pick = (list) => list[Math.floor(between(0, list.length))];
  const junk = [
    null,
    0,
    -1,
    1e15,
    'Name',
    text('{"shape":7,"pixels":{"length":2}}'),
    [],
    [1],
    [[]],
    [0, 0, 0, 0],
    {},
    { X: [{}] },
  ];
  const keys = [
    'L',
    'Vertices',
    'Measure',
    'Cutouts',
    'C',
    'IT',
    'Rect',
    'Contents',
    'InkList',
    'GeoImageMeasure',
  ];
  for (let trial = 0; trial < 80; trial++) {
    const Annots = FOREIGN.map((one) => ({ ...one, [pick(keys)]: pick(junk) }));
    await open(await makePdf({ entries: { Annots, GeoImageMeasure: pick(junk) } }));
  }
});
