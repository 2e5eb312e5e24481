import { messagesOf } from '../message.js';

/** Choosing what the columns of a list of points hold. */
export const COLUMNS = {
  'columns.column': 'Column {number}',
  'columns.skip': 'Not used',
  'columns.name': 'Name',
  'columns.north': 'Latitude or northing',
  'columns.east': 'Longitude or easting',
  'columns.pixelX': 'Pixel across',
  'columns.pixelY': 'Pixel down',
  'columns.accuracy': 'Accuracy in metres',
  'columns.use': 'Use these columns',
  'columns.localGrid': 'They are on a local grid',
} as const;

export const columnsMessage = messagesOf(COLUMNS);
