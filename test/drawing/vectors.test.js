import { degrees, PDFDocument, PDFName, PDFString } from '@cantoo/pdf-lib';
import { describe, expect, test } from 'vitest';
import { loadPdfjs, openPdfDocument } from '../../src/cli/pdfjs.js';
import { readPdfDrawing } from '../../src/drawing/vectors/pdf.js';
import { readSvgDrawing } from '../../src/drawing/vectors/svg.js';

const { OPS } = await loadPdfjs();

const segmentsOf = ({ segments }) =>
  Array.from({ length: segments.length / 4 }, (_, i) =>
    [...segments.subarray(4 * i, 4 * i + 4)].map((value) => Math.round(value) + 0),
  );

describe('a PDF', () => {
  async function read(content, { rotation = 0, crop, hasMarkup } = {}) {
    const document = await PDFDocument.create();
    const { context, catalog } = document;
    const page = document.addPage([200, 100]);
    const [shown, hidden] = ['a', 'b'].map((name) =>
      context.register(context.obj({ Type: 'OCG', Name: PDFString.of(name) })),
    );
    catalog.set(PDFName.of('OCProperties'), context.obj({ OCGs: [shown, hidden], D: { OFF: [hidden] } }));
    const form = context.stream('0 0 m 50 0 l S', {
      Subtype: 'Form',
      BBox: [0, -1, 10, 1],
      Matrix: [2, 0, 0, 2, 5, 5],
    });
    const group = context.stream('0 0 m 50 0 l S 0 20 m 5 20 l S', {
      Subtype: 'Form',
      BBox: [0, -1, 10, 1],
      Matrix: [2, 0, 0, 2, 5, 5],
      Group: { S: 'Transparency' },
    });
    // It counts in a printer's pixels, of which its one glyph is 20 wide and 32 tall.
    const inPixels = {
      Type: 'Font',
      Subtype: 'Type3',
      FontBBox: [0, 0, 20, 32],
      FontMatrix: [1, 0, 0, 1, 0, 0],
      FirstChar: 55,
      LastChar: 55,
      Widths: [20],
      Encoding: { Differences: [55, 'seven'] },
      CharProcs: { seven: context.register(context.stream('20 0 0 0 20 32 d1 0 0 20 32 re f')) },
    };
    const resources = {
      Properties: { Shown: shown, Hidden: hidden },
      XObject: { Form: context.register(form), Group: context.register(group) },
      Font: { F: (await document.embedFont('Helvetica')).ref, T: context.register(context.obj(inPixels)) },
    };
    page.node.set(PDFName.of('Resources'), context.obj(resources));
    page.node.set(PDFName.of('Contents'), context.register(context.stream(content)));
    const markup = {
      Type: 'Annot',
      Subtype: 'Stamp',
      Rect: [20, 20, 60, 30],
      AP: { N: context.register(form) },
    };
    if (hasMarkup) page.node.addAnnot(context.register(context.obj(markup)));
    page.setRotation(degrees(rotation));
    if (crop) page.setCropBox(...crop);
    const pdf = await openPdfDocument(await document.save());
    return readPdfDrawing(pdf, 1, OPS).finally(() => pdf.destroy());
  }

  test('a Type 3 font has the size of its glyphs', async () => {
    const { texts } = await read('BT /T 0.25 Tf 10 10 Td (777) Tj ET');
    expect(texts).toMatchObject([{ text: '777', length: 15, size: 10 }]);
  });

  test.each([
    ['clips a transparency group to its box', '/Group Do', {}, [[5, 95, 25, 95]]],
    ['counts from the top left', '10 10 m 30 10 l S', {}, [[10, 90, 30, 90]]],
    ['leaves out markup', '10 10 m 30 10 l S', { hasMarkup: true }, [[10, 90, 30, 90]]],
    ['follows a turned page', '10 10 m 30 10 l S', { rotation: 90 }, [[10, 10, 10, 30]]],
    ['follows its crop box', '10 10 m 30 10 l S', { crop: [20, 0, 100, 50] }, [[0, 40, 10, 40]]],
    ['nests transforms', 'q 2 0 0 2 10 0 cm 0 1 -1 0 5 5 cm 0 0 m 10 0 l S Q', {}, [[20, 90, 20, 70]]],
    ['cuts a form to its box', '/Form Do', {}, [[5, 95, 25, 95]]],
    ['cuts to a slanted clip', '0 0 m 100 0 l 0 100 l W n 0 40 m 200 40 l S', {}, [[0, 60, 60, 60]]],
    [
      'leaves out a hidden layer',
      '/OC /Hidden BDC 0 1 m 9 1 l S EMC /OC /Shown BDC 0 2 m 9 2 l S EMC',
      {},
      [[0, 98, 9, 98]],
    ],
  ])('%s', async (_, content, options, expected) => {
    expect(segmentsOf(await read(content, options))).toEqual(expected);
  });

  test('keeps the numbers of a chain apart, and drops hidden text', async () => {
    const { texts } = await read(
      'BT /F 10 Tf 10 20 Td [(1.20) -3000 (3.40)] TJ ET /OC /Hidden BDC BT /F 10 Tf (9) Tj ET EMC',
    );
    expect(texts.map(({ text }) => text)).toEqual(['1.20', '3.40']);
    // Helvetica's digits are 0.556 wide, and its point 0.278.
    expect(texts[1].origin[0]).toBeCloseTo(10 + 3 * 5.56 + 2.78 + 30);
  });
});

describe('an SVG', () => {
  const read = (body, root = 'width="200" height="100"') =>
    readSvgDrawing(
      Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${root} stroke="#000" fill="none">${body}</svg>`),
    );
  const LINE = '<line id="l" x2="10"/>';

  test.each([
    [
      'nests transforms',
      `<g transform="translate(10 20) scale(2)"><g transform="rotate(90)">${LINE}</g></g>`,
      [[10, 20, 10, 40]],
    ],
    [
      'reads relative steps',
      '<path d="m5 5h10v5"/>',
      [
        [5, 5, 15, 5],
        [15, 5, 15, 10],
      ],
    ],
    [
      'draws what is used, not what is defined',
      `<defs>${LINE}</defs><use href="#l" x="3" y="4"/>`,
      [[3, 4, 13, 4]],
    ],
    [
      'fits a symbol',
      `<symbol id="s" viewBox="0 -5 10 10">${LINE}</symbol><use href="#s" width="40" height="40"/>`,
      [[0, 20, 40, 20]],
    ],
    [
      'cuts to a clip',
      '<clipPath id="c"><rect width="4" height="9"/></clipPath><path d="M0 1H9" clip-path="url(#c)"/>',
      [[0, 1, 4, 1]],
    ],
    [
      'leaves out what is hidden',
      `<style>.off{display:none}</style><g class="off">${LINE}</g><g opacity="0">${LINE}</g>`,
      [],
    ],
    ['survives a use of itself', '<g id="g"><use href="#g"/></g>', []],
  ])('%s', (_, body, expected) => {
    expect(segmentsOf(read(body))).toEqual(expected);
  });

  test('centres its view box in a size that is given in millimetres', () => {
    expect(segmentsOf(read(LINE, 'width="50.8mm" height="25.4mm" viewBox="0 0 10 10"'))).toEqual([
      [48, 0, 144, 0],
    ]);
  });

  test('keeps a circle’s chords on the circle', () => {
    const { segments } = read('<circle cx="50" cy="50" r="40"/>');
    expect(segments.length).toBeGreaterThan(100);
    for (let i = 0; i < segments.length; i += 2)
      expect(Math.hypot(segments[i] - 50, segments[i + 1] - 50)).toBeCloseTo(40, 1);
  });

  test('gives up on uses that multiply', () => {
    const levels = Array.from(
      { length: 9 },
      (_, i) => `<g id="g${i + 1}">${`<use href="#g${i}"/>`.repeat(10)}</g>`,
    );
    expect(read(`<defs><g id="g0"/>${levels.join('')}</defs><use href="#g9"/>`)).toBeUndefined();
  });
});
