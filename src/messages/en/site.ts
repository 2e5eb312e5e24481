import { messagesOf } from '../message.js';

/** The site visit: the north arrow, photos, going to a spot, walks and sharing. These texts load with their tools. */
export const SITE = {
  'north.name': 'North arrow',
  'north.remove': 'Delete the north arrow',
  'north.tail': 'Mark the tail of the sheet’s north arrow. Zoom in first if the arrow is small.',
  'north.tip': 'Now mark the arrow’s tip.',
  'north.turned':
    'The plan is turned to its arrow, to within {margin}. Does the sheet say that this is magnetic north?',
  'north.turnedMagnetic':
    'The plan is turned to magnetic north, to within {margin}. Type the declination if the sheet gives it.',
  'north.turnedDeclined': 'The plan is turned to its arrow and the declination, to within {margin}.',
  'north.needsPin': 'The arrow is marked. It turns the plan once that has a scale and one pin.',
  'north.contradicted':
    'The pins say that north is elsewhere. Mark the arrow again, from its tail to its tip.',
  'north.unneeded':
    'The arrow is marked, but the plan is already placed more exactly than an arrow can tell.',
  'north.magnetic': 'It is magnetic',
  'north.notMagnetic': 'It is not magnetic',
  'north.addPin': 'Add a pin',
  'north.declination': 'Declination',
  'north.declinationExample': 'Such as 4 E or 12.5 W',
  'north.notDeclination': 'Type the declination in degrees with E or W, such as 4 E or 12.5 W.',
  'north.markAgain': 'Mark it again',

  'photos.take': 'Take a photo',
  'photos.add': 'Add photos',
  'photos.name': 'Photo {number} of {name}',
  'photos.caption': '{name}: photo {number} of {count}',
  'photos.previous': 'Previous photo',
  'photos.next': 'Next photo',
  'photos.close': 'Close',
  'photos.remove': 'Delete photo',
  'photos.added': { one: 'One photo was added.', other: '{count} photos were added.' },
  'photos.tooLarge': '"{name}" is larger than {limit} MB, which is too large for a photo.',
  'photos.remote': 'This photo is kept at {url}. It is fetched only if you ask.',
  'photos.fetch': 'Fetch the photo',
  'photos.lost': 'This photo was not kept with the work. Add it again.',
  'photos.title': 'Photos',
  'photos.leftOut': {
    one: 'One photo could not be read, and is left out.',
    other: '{count} photos could not be read, and are left out.',
  },

  'goTo.choose': 'Mark the point or the corner that you want to go to.',
  'goTo.unplaced': 'Pin the picture to the map first, so that its spots have a position.',
  'goTo.off': 'Turn on your position to see the way.',
  'goTo.spot': 'The marked spot',
  'goTo.corner': 'Corner {number} of {name}',
  'goTo.way': '{name} is this far from you, give or take {margin}.',
  'goTo.near': '{name} is this close. Your device and the spot’s own margin cannot lead you any nearer.',
  'goTo.within': 'Within {distance}',
  'goTo.n': '{distance} north',
  'goTo.ne': '{distance} north-east',
  'goTo.e': '{distance} east',
  'goTo.se': '{distance} south-east',
  'goTo.s': '{distance} south',
  'goTo.sw': '{distance} south-west',
  'goTo.w': '{distance} west',
  'goTo.nw': '{distance} north-west',

  'walk.choose': 'Stand at the start. Will you walk along a length, or around an area?',
  'walk.length': 'Along a length',
  'walk.area': 'Around an area',
  'walk.name': 'Walk',
  'walk.recording': 'Recording. Keep the screen on and this page in front.',
  'walk.weak': 'Your position is only known to {accuracy}, which is too rough to record. Move into the open.',
  'walk.gaps': {
    one: 'Recording. Your position was lost once, and a straight line joins that stretch.',
    other: 'Recording. Your position was lost {count} times, and straight lines join those stretches.',
  },
  'walk.paused': 'The recording is paused. Continue from where you stopped, or finish.',
  'walk.pause': 'Pause',
  'walk.continue': 'Continue',

  'share.ready': 'The project is ready to be shared.',
  'share.now': 'Share',
  'share.refused': 'This device would not share the project. Download it, and send it from your files.',
  'share.download': 'Download',
} as const;

export const siteMessage = messagesOf(SITE);
