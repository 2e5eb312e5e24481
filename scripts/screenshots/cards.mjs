// The pictures on the cards of the demo's first page, by file name.
import { capture, cardOf } from './images.mjs';
import { fillQuoteForm, findPins, FLAT, PHOTO, SITE } from './samples.mjs';

/** Small, so that the figures can still be read on a card. */
const WINDOW = { viewport: { width: 640, height: 680 }, deviceScaleFactor: 1.5 };

/** Only the picture and what is drawn on it. */
async function cardOfStage(user) {
  for (const control of await user.host.locator('.map-tools, .status, .maplibregl-ctrl').all())
    await control.evaluate(({ style }) => (style.opacity = 0));
  return cardOf(await capture(user, 'stage'));
}

const cardOfSample = (attributes) => async (studio) =>
  cardOfStage(await studio.element(`${attributes} hide="panel"`, WINDOW));

export const CARD_PICTURES = {
  flat: cardOfSample(FLAT),
  'site-plan': cardOfSample(SITE),
  oblique: cardOfSample(PHOTO),

  async 'find-pins'(studio) {
    const user = await findPins(studio, WINDOW);
    await user.button('Use these pins').click();
    await user.set({ hide: 'panel', tool: 'select' });
    await user.run((element) => element.fit());
    return cardOfStage(user);
  },

  async quote(studio) {
    return cardOf(await capture(await fillQuoteForm(studio, { viewport: { width: 880, height: 660 } })));
  },
};
