import { messagesOf } from '../message.js';

/** Why a buffer, a route or a traverse cannot be made, or a number for one is refused. */
export const ROUTES = {
  'geodesy.bufferTooWide': 'A buffer can reach {kilometers} km from its middle at most.',
  'geodesy.noLength': 'The line needs two points that are apart.',
  'geodesy.profileLimits': 'A profile needs a point, and takes at most {count} limits.',
  'geodesy.pastPole': 'This rhumb line ends at a pole before {meters} m.',
  'geodesy.noRoomToTurn': 'There is no room to turn at point {number}. Use a smaller radius.',
  'geodesy.noCourse': 'A traverse needs at least one course.',

  'geodesy.notFinite': 'The {quantity} is {value}; expected a finite number.',
  'geodesy.tooSmall': 'The {quantity} is {value}; expected a finite number of at least {min}.',
  'geodesy.outOfRange': 'The {quantity} is {value}; expected a finite number from {min} to {max}.',
  'geodesy.quantity.angle': 'angle',
  'geodesy.quantity.azimuth': 'azimuth',
  'geodesy.quantity.distance': 'distance',
  'geodesy.quantity.end': 'end',
  'geodesy.quantity.fraction': 'fraction',
  'geodesy.quantity.height': 'height',
  'geodesy.quantity.length': 'length',
  'geodesy.quantity.offset': 'offset',
  'geodesy.quantity.radius': 'radius',
  'geodesy.quantity.slope': 'slope',
  'geodesy.quantity.span': 'span',
  'geodesy.quantity.start': 'start',
  'geodesy.quantity.sweep': 'sweep',
  'geodesy.quantity.tolerance': 'tolerance',
  'geodesy.quantity.minSlope': 'least slope',
  'geodesy.quantity.maxSlope': 'greatest slope',
  'geodesy.quantity.minHeight': 'least height',
  'geodesy.quantity.maxHeight': 'greatest height',
} as const;

export const routeMessage = messagesOf(ROUTES);
