import { messagesOf } from '../message.js';

/** Replacing a drawing with its revision, and copying shapes between sheets. */
export const REVISION = {
  'revision.choose': 'Choose the new version of this drawing. Your scale and measurements move over to it.',
  'revision.chooseFile': 'Choose a file',
  'revision.otherFile': 'Choose another file',
  'revision.searching': 'Lining up the new drawing with the old one…',
  'revision.offer': 'Is this a new version of {name}? Your measurements can move over to it.',
  'revision.takeOffer': 'Replace the old drawing',
  'revision.noMatch': 'The new drawing could not be lined up with the old one, so nothing was changed.',
  'revision.byHand': 'Line them up by two points',
  'revision.whichPage': 'The drawing was not recognised in this file. Which page is it on?',
  'revision.page': 'Page',
  'revision.notPage': 'Type a page number from 1 to {count}.',
  'revision.firstOld':
    'The two could not be lined up for sure. On this old drawing, click a corner that both show.',
  'revision.firstOld.touch':
    'The two could not be lined up for sure. On this old drawing, tap a corner that both show.',
  'revision.firstNew': 'This is the new drawing. Click the same corner.',
  'revision.firstNew.touch': 'This is the new drawing. Tap the same corner.',
  'revision.secondOld': 'Back on the old drawing, click a second corner, far from the first.',
  'revision.secondOld.touch': 'Back on the old drawing, tap a second corner, far from the first.',
  'revision.secondNew': 'Click that second corner on the new drawing.',
  'revision.secondNew.touch': 'Tap that second corner on the new drawing.',
  'revision.tooClose':
    'The two points are too close together to line the drawings up. Choose corners far apart.',
  'revision.badPoints':
    'Give at least two points, each with its pixel on the old picture and on the new one.',
  'revision.preview': 'The old drawing is red and the new one blue. Where they agree, the lines are grey.',
  'revision.accept': 'Replace the drawing',
  'revision.back': 'Take the last point back',
  'revision.noPicture': 'This sheet has no drawing to replace. Open the file instead.',
  'revision.notPicture': '{name} is not a drawing or a picture. Choose a PDF or an image.',
  'revision.sheetChanged': 'The sheet got another picture meanwhile, so nothing was replaced.',
  'revision.replaced': 'The drawing was replaced.',
  'revision.replacedByPage': 'The drawing was replaced by page {page}.',
  'revision.someChanged': {
    one: 'The drawing was replaced. It has changed under 1 measurement.',
    other: 'The drawing was replaced. It has changed under {count} measurements.',
  },
  'revision.legend': 'Red lines are gone, and blue lines are new. No measurement is waiting to be checked.',
  'revision.waiting': {
    one: 'Red lines are gone, and blue lines are new. The drawing has changed under 1 measurement.',
    other: 'Red lines are gone, and blue lines are new. The drawing has changed under {count} measurements.',
  },
  'revision.check':
    '{name}, {number} of {count}: red lines are gone, blue ones are new. Drag its corners if it no longer fits.',
  'revision.nothingToCompare': 'This sheet has no earlier drawing to compare with.',
  'revision.start': 'Check them',
  'revision.next': 'Next',
  'revision.allRight': 'All are right',
  'revision.forget': 'Discard the old drawing',
  'copy.needsScale':
    'Both sheets need a scale, so that the copies keep their true size. Set it, and paste again.',
} as const;

export const revisionMessage = messagesOf(REVISION);
