import { PDFDocument, PDFName, PDFString, rgb } from '@cantoo/pdf-lib';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { makePdf } from '../support/pdfs.js';
import { asFile } from '../support/pictures.js';

const rig = useBrowser();

/** It says 縮尺 1:100 in Shift JIS, with a font that it does not hold, and is locked. */
async function lockedJapanesePdf() {
  const document = await PDFDocument.create();
  const { context } = document;
  const { node } = document.addPage([400, 300]);
  const BaseFont = 'Ryumin-Light';
  const glyphs = context.obj({
    Type: 'Font',
    Subtype: 'CIDFontType0',
    BaseFont,
    CIDSystemInfo: { Registry: PDFString.of('Adobe'), Ordering: PDFString.of('Japan1'), Supplement: 2 },
    FontDescriptor: { Type: 'FontDescriptor', FontName: BaseFont, Flags: 6, FontBBox: [0, 0, 1000, 1000] },
  });
  const font = {
    Type: 'Font',
    Subtype: 'Type0',
    BaseFont,
    Encoding: '90ms-RKSJ-H',
    DescendantFonts: [glyphs],
  };
  node.setFontDictionary(PDFName.of('F'), context.register(context.obj(font)));
  const text = `8f6b8eda${Buffer.from(' 1:100').toString('hex')}`;
  node.set(
    PDFName.of('Contents'),
    context.register(context.flateStream(`BT /F 20 Tf 50 150 Td <${text}> Tj ET`)),
  );
  document.encrypt({ ownerPassword: 'owner', userPassword: 'sesame' });
  return document.save();
}

test('a locked PDF asks for its password until it is right, and its Japanese text is read', async () => {
  const user = await rig.element();
  await user.openFiles(asFile('plan.pdf', await lockedJapanesePdf()));
  await user.answer('barley');
  await expect.poll(() => user.text('notice')).toMatch(/not its password/);
  await user.answer('sesame');
  await user.button('Use 1:100').waitFor();
});

test('in a browser that pdf.js has polyfills for, the page keeps its own JSON functions', async () => {
  const user = await rig.element();
  await user.run(() => {
    delete JSON.rawJSON;
    window.ownStringify = JSON.stringify;
  });
  await user.openFiles(asFile('plan.pdf', await makePdf({})));
  await expect.poll(() => user.run((element) => element.project.sheets[0]?.image?.width)).toBeGreaterThan(0);
  await user.ready();
  expect(await user.run(() => JSON.stringify === window.ownStringify)).toBe(true);
});

test('the sheets of one PDF share its open document, which closes with the last of them', async () => {
  const document = await PDFDocument.create();
  for (const color of [rgb(1, 0, 0), rgb(0, 1, 0), rgb(0, 0, 1)])
    document.addPage([400, 300]).drawRectangle({ x: 0, y: 0, width: 400, height: 300, color });
  const user = await rig.element();
  await user.run(() => {
    const { postMessage, terminate } = Worker.prototype;
    Object.assign(window, { openings: 0, readers: new Set() });
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message?.action === 'GetDocRequest') {
        window.openings++;
        window.readers.add(this);
      }
      postMessage.call(this, message, ...rest);
    };
    Worker.prototype.terminate = function () {
      window.readers.delete(this);
      terminate.call(this);
    };
  });
  await user.run(
    (element, bytes) => element.open(new File([new Uint8Array(bytes)], 'three.pdf')),
    [...(await document.save())],
  );
  const ids = (await user.get('project')).sheets.map(({ id }) => id);
  await user.set({ sheetId: ids[1] });
  expect((await user.colors())(await user.at([200, 150]))).toEqual([0, 255, 0]);
  // Without waiting for any of them.
  await user.run(
    async (element, steps) => {
      for (element.sheetId of steps) await element.updateComplete;
    },
    [0, 2, 1, 2].map((i) => ids[i]),
  );
  expect((await user.colors())(await user.at([200, 150]))).toEqual([0, 0, 255]);
  expect(await user.text('notice')).toBe('');
  expect(await user.run(() => window.openings)).toBe(1);
  await user.run((element) => element.remove());
  await expect.poll(() => user.page.evaluate(() => window.readers.size)).toBe(0);
});
