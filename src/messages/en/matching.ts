import { messagesOf } from '../message.js';

/** Find pins, which matches a picture to the map or to another sheet. */
export const MATCHING = {
  'match.idle': 'Bring the picture’s place into view on the map, then search for it there.',
  'match.noAerial': 'This map has no aerial pictures to compare with. Choose one that has, and search again.',
  'match.chooseSheet': 'Choose a sheet to compare with, or choose a map with aerial pictures.',
  'match.tooFar': 'Search for the address, or zoom the map in on the picture’s place. Then search the map.',
  'match.searchingMap': 'Looking for the picture on the map…',
  'match.searchingSheet': 'Looking for the picture on {name}…',
  'match.found': {
    one: 'Found {count} pin. Check that the picture lines up with what lies beneath it.',
    other: 'Found {count} pins. Check that the picture lines up with what lies beneath it.',
  },
  'match.noneOnMap':
    'No match found. Zoom the map to about what the picture shows, try another aerial map, or pin by hand.',
  'match.noneOnSheet': 'No match found on {name}. Crop the picture to what both show, or pin by hand.',
  'match.tilesRefused':
    'The map’s pictures could not be read. Its server does not let this page read them, or cannot be reached. Choose another map, or pin by hand.',
  'match.noTiles': 'This map has no detailed pictures of that place. Choose another map, or pin by hand.',
  'match.searchMap': 'Search the map',
  'match.searchSheet': 'Compare with {name}',
  'match.byHand': 'Pin by hand',
  'match.accept': 'Use these pins',
  'match.discard': 'Discard',
  'match.accepted': { one: '{count} pin was added.', other: '{count} pins were added.' },
} as const;

export const matchingMessage = messagesOf(MATCHING);
