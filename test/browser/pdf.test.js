import { PDFDocument, PDFName, PDFString } from '@cantoo/pdf-lib';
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
