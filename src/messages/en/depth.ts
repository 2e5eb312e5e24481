import { messagesOf } from '../message.js';

/** The warnings and errors of measuring with a depth map. */
export const DEPTH = {
  'depthFit.noCamera': 'Measuring with depth needs the camera’s focal length. Give it, or its field of view.',
  'depthFit.empty': 'The depth map holds no depth at all.',
  'depthFit.needsDistance':
    'This depth map is relative, so it needs a known distance, or better two at different depths.',
  'depthFit.leftOut': {
    one: '{Names} is left out: there is no depth at one of its ends.',
    other: '{Names} are left out: there is no depth at one of their ends.',
  },
  'depthFit.scattered': '{Names} disagree by more than the depth map should. The margins allow for it.',
  'depthFit.scaleConflict':
    'The known distances multiply the depth by {factor}. Check them, and the depth map’s scale.',
  'depthFit.addFirst': 'Add a known distance.',
  'depthFit.addThird': 'Add a third known distance.',
  'depthFit.addSecond':
    'Its depths are partly a guess until you add a second known distance, at another depth.',
  'depthFit.unchecked': 'Nothing checks this depth map. {advice}',
  'depthFit.hole': 'There is no depth at the pixel [{pixel}]. Pick a point beside it.',
  'depthFit.tooFar': 'The pixel [{pixel}] is too far away for this depth map.',

  'depthModel.notSetUp': 'Estimating depth needs a picture, and a depthModel with a model and a runtime.',
  'depthModel.notFetched': 'The depth model could not be fetched from {url}.',
  'depthModel.refused': 'The depth model could not be fetched from {url} ({status}).',
  'depthModel.notLoaded': 'The depth model could not be loaded: {reason}',
  'depthModel.failed': 'The depth model failed: {reason}',
  'depthModel.noSingleMap': 'The depth model gave no single map: its output is {size}',
} as const;

export const depthMessage = messagesOf(DEPTH);
