import { expect, test } from 'vitest';
import german from '../../src/messages/translations/de.json';
import { PHONE, useBrowser } from '../support/browser.js';
import { scaledPlan } from '../support/workbench.js';

const rig = useBrowser();

test('the element follows the nearest lang, also from inside a shadow root, and texts that come later', async () => {
  const user = await scaledPlan(rig);
  const register = (tag, area) =>
    user.page.evaluate(`import('/standalone/geo-image-measure.js')
      .then(({ registerLanguage }) => registerLanguage('${tag}', { 'tool.planimeter': '${area}' }))`);
  await register('nl', 'Oppervlakte');
  await user.run(async (element) => {
    const wrapper = Object.assign(document.createElement('div'), { id: 'wrapper', lang: 'nl_BE' });
    element.before(wrapper);
    element.style.height = '100vh';
    wrapper.attachShadow({ mode: 'open' }).append(element);
    const points = [
      [100, 100],
      [225, 100],
    ];
    element.addMeasurement({ type: 'length', space: 'image', points });
    await element.ready;
  });
  await user.button('Oppervlakte').waitFor();
  expect(await user.text('label')).toMatch(/\d,\d/);

  await register('nl-BE', 'Vlak');
  await user.button('Vlak').waitFor();

  await user.page.evaluate(() => document.querySelector('#wrapper').removeAttribute('lang'));
  await user.button('Area').waitFor();
  expect(await user.text('label')).not.toMatch(/\d,\d/);
});

/** The visible texts that are cut off, or that reach past their button or the screen. It runs in the page. */
function textsCutOff(element) {
  const walker = document.createTreeWalker(element.shadowRoot, NodeFilter.SHOW_TEXT);
  const cutOff = [];
  for (let node; (node = walker.nextNode());) {
    const parent = node.parentElement;
    if (!node.data.trim() || !parent?.checkVisibility() || parent.closest('.pane, option')) continue;
    // It is only for screen readers.
    if (parent.offsetWidth <= 1) continue;
    const range = document.createRange();
    range.selectNode(node);
    const text = range.getBoundingClientRect();
    let isCut = text.left < 0 || text.right > innerWidth;
    for (let holder = parent; holder; holder = holder.parentElement) {
      const { overflowX, overflowY, display } = getComputedStyle(holder);
      if (display === 'contents' || (overflowX === 'visible' && !holder.matches('button'))) continue;
      const box = holder.getBoundingClientRect();
      isCut ||= text.left < box.left - 1 || text.right > box.right + 1;
      if (overflowY === 'auto') break;
      isCut ||= text.bottom > box.bottom + 3;
    }
    if (isCut) cutOff.push(node.data.trim());
  }
  return cutOff;
}

test('German fits a phone that is 360 pixels wide', async () => {
  const user = await scaledPlan(rig, '', { ...PHONE, viewport: { width: 360, height: 740 } });
  const expectFit = async (step) => expect.soft(await user.run(textsCutOff), step).toEqual([]);
  const lookInto = async (opener, key) => {
    await opener.tap();
    await user.host.locator(':popover-open').getByText(german[key].split('|')[0]).first().waitFor();
    await expectFit(key);
    await user.press('Escape');
  };
  await user.page.evaluate(() => (document.body.lang = 'de'));

  await user.button('Fläche').tap();
  await user.tap([100, 200], [800, 200], [800, 600]);
  await expectFit('drawing');
  await user.button('Abschließen').tap();
  await user.button('Auswahl').tap();
  await user.tap([700, 300]);
  await expectFit('selected');

  await lookInto(user.button('Mehr'), 'tool.box');
  await lookInto(user.button('Speichern'), 'export.zip');
  await lookInto(user.host.locator('[part~=verdict]'), 'calibration.title');

  await user.run((element) => element.addDistance({ from: [50, 100], to: [50, 700], meters: 60 }));
  await user.run((element) => element.addDistance({ from: [100, 760], to: [900, 760], meters: 80 }));
  await user.run((element) => element.addDistance({ from: [950, 100], to: [950, 700], meters: 60 }));
  await user.run((element) => element.addDistance({ from: [100, 400], to: [900, 400], meters: 8 }));
  await user.host.locator('[part~=panel-handle]').tap();
  await user.button(german['measurement.edit']).tap();
  await user.unfold('references');
  await user.host.getByText(/^wohl falsch/).waitFor();
  await expectFit('panel');

  const showVerdict = (text) =>
    user.run(
      (element, verdict) => (element.shadowRoot.querySelector('.chip .text').lastChild.data = verdict),
      text,
    );
  const grades = [
    'none',
    'bare',
    'checked',
    'unchecked',
    'partlyChecked',
    'approximate',
    'doubtful',
    'rough',
    'unturned',
    'several',
  ];
  for (const grade of grades) {
    await showVerdict(german[`calibration.${grade}`].replace('{margin}', '12\u00a0%'));
    await expectFit(grade);
  }
  await showVerdict('Maßstabsüberprüfungsergebnis');
  expect(await user.run(textsCutOff)).toEqual(['Maßstabsüberprüfungsergebnis']);
  expect(await user.host.locator('.maplibregl-ctrl-compass').getAttribute('title')).toBe(
    german['view.north'],
  );
});
