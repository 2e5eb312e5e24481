import { PDFDocument } from '@cantoo/pdf-lib';
import { photo, withBrowser } from './browser.mjs';
import { watchMemory } from './memory.mjs';

const SHEETS = 15;

/** A set of scans of about 50 MB. */
export async function scannedSet() {
  const [document, jpeg] = await Promise.all([PDFDocument.create(), photo(4400, 3100)]);
  for (let sheet = 0; sheet < SHEETS; sheet++) {
    const page = document.addPage([2384, 1684]);
    page.drawImage(await document.embedJpg(new Uint8Array(jpeg)), page.getSize());
  }
  return Buffer.from(await document.save());
}

export async function* sheets() {
  if (process.platform !== 'linux') return;
  const pdf = await scannedSet();
  const peakAfter = (count) =>
    withBrowser(async ({ browser, site, open }) => {
      site.put('/set.pdf', pdf);
      const user = await open();
      const stepThrough = async (element, shown) => {
        await element.open(await (await fetch('/set.pdf')).blob());
        for (let sheet = 1; sheet < shown; sheet++) {
          element.sheetId = element.project.sheets[sheet].id;
          await element.ready;
        }
      };
      return (await watchMemory(browser, user.page, () => user.run(stepThrough, count))).peak;
    });
  yield {
    work: `Stepping through ${SHEETS} sheets of a ${Math.round(pdf.length / 1e6)} MB PDF: peak`,
    against: 'Its first two sheets',
    ours: await peakAfter(SHEETS),
    peer: await peakAfter(2),
    target: 1.3,
    unit: 'MB',
  };
}
