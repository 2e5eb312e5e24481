import { messagesOf } from '../message.js';

/** The exports that hold a picture: the report, the marked-up PDF and PNG, the GeoTIFF and the KMZ. */
export const REPORT = {
  'markup.north': 'N',
  'markup.barExceptDetails': '{length}, except in details',
  'markup.barOnlyHere': '{length}, only here',
  'markup.unlabelled': {
    one: 'The picture has no label for 1 measurement, outside it or too crowded. The report lists all.',
    other:
      'The picture has no label for {count} measurements, outside it or too crowded. The report lists all.',
  },

  'report.footer': '{date} · Page {number} of {count}',
  'report.scaleWarning': 'The scale has a warning: see the first page.',
  'report.from': 'From',
  'report.to': 'To',
  'report.ofSheets': '{sheets}: {text}',
  'report.numbers': 'The numbers refer to the tables.',
  'report.dashed': 'Dashed, with a question mark: {caveat}',
  'report.unlabelled': 'Outside this drawing, or too crowded to label: number {numbers}.',
  'report.manyUnlabelled': 'Outside this drawing, or too crowded to label: {count} measurements.',
  'report.number': 'No.',
  'report.walls': 'Walls and volumes',
  'report.wallsNote':
    'A wall area is the length or perimeter times the height. Doors and windows are not taken off.',
  'report.slopes': 'Slopes',
  'report.slopesNote': 'A sloped length runs straight up the slope.',
  'report.method': 'How it was measured',
  'report.references': 'Appendix: what the scale rests on',
  'report.reference': 'Reference',
  'report.given': 'Given as',
  'report.fit': 'Against the scale',
  'report.printedDistance': '{name}, printed on the drawing as {printed}',
  'report.roughPosition': '{position}, to about {accuracy}',
  'report.agrees': 'agrees',
  'report.leftOut': 'left out',
  'report.leftOutBy': 'left out: {residual} off',

  'markedPdf.legend': 'Legend',
  'markedPdf.group': '{name} ({count})',
  'markedPdf.allMeasurements': 'All measurements',
  'markedPdf.margins': 'The true value lies within the ± margin 19 times in 20.',
  'markedPdf.noPicture': 'No sheet has a picture, which this format needs.',
  'markedPdf.mapLeftOut': 'Measurements on the bare map are left out. The report has them.',
  'markedPdf.linked': '"{sheet}" only links to its PDF, so it is embedded as pixels.',
  'markedPdf.offPicture': {
    one: '"{sheet}": The page and its totals leave out 1 measurement with no place on the picture.',
    other: '"{sheet}": The page and its totals leave out {count} measurements with no place on the picture.',
  },
  'markedPdf.unscaled': {
    one: '"{sheet}": One scale does not hold for 1 measurement, so a viewer shows our figure and cannot measure it again.',
    other:
      '"{sheet}": One scale does not hold for {count} measurements, so a viewer shows our figures and cannot measure them again.',
  },
  'markedPdf.unlabelled': {
    one: '"{sheet}": The page has no room for 1 label. A viewer shows its figure as the shape’s comment.',
    other:
      '"{sheet}": The page has no room for {count} labels. A viewer shows their figures as the shapes’ comments.',
  },

  'rectify.beyondHorizon': 'All that is shown of the picture is beyond its horizon.',
  'rectify.beyondSystem': 'The picture reaches beyond what that coordinate system covers.',
  'rectify.reduced': 'The picture is reduced to {percent} % of its size.',
  'geotiff.needsCode': 'A GeoTIFF is written only in a coordinate system with an EPSG code below 32767.',
} as const;

export const reportMessage = messagesOf(REPORT);
