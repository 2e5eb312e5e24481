import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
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
