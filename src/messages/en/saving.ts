import { messagesOf } from '../message.js';

/** What a format asks before it is saved. These texts load with their dialogs. */
export const SAVING = {
  'export.download': 'Download',

  'coordinates.title': 'Which coordinates should the DXF have?',
  'coordinates.own': 'The sheet’s own: {name}',
  'coordinates.utm': 'On the map: {name}',
  'coordinates.local': 'Local: from the first point, with north up',
  'coordinates.other': 'Another system',

  'reportForm.heading': 'Save a report',
  'reportForm.title': 'Title',
  'reportForm.from': 'From',
  'reportForm.fromHint': 'Your name and address (optional)',
  'reportForm.to': 'To',
  'reportForm.toHint': 'Who it is for (optional)',
  'reportForm.appendix': 'With the references as an appendix',
  'reportForm.appendixHint': 'It lists the known lengths and pins behind the scale.',
  'export.paper': 'Paper',
} as const;

export const savingMessage = messagesOf(SAVING);
