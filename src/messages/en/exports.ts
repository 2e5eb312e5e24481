import { messagesOf } from '../message.js';

/** What exports say, and their errors and notes. */
export const EXPORTS = {
  'write.unknownFormat': '"{format}" is not a format. Use one of {formats}.',
  'write.unknownSheet': 'There is no sheet with the id "{id}".',
  'write.noMeasurements': 'There are no measurements to export yet.',
  'write.noPicture': 'This sheet has no picture, which this format needs.',
  'write.noGraphics': 'This format holds a picture. Write it with the element or the command line.',
  'write.noCamera': 'This sheet has no camera to save.',
  'write.pictureUnplaced': 'The picture has no position on the map, which this format needs. Add pins first.',
  'write.allUnplaced':
    'The measurements have no position on the map, which this format needs. Add pins, or export CSV or DXF.',
  'write.someUnplaced': {
    one: '1 of the measurements has no position on the map, and is left out.',
    other: '{count} of the measurements have no position on the map, and are left out.',
  },
  'write.allUnscaled': 'This sheet has no measurements with a scale to export yet.',
  'write.someUnscaled': {
    one: '1 of the measurements is not at the sheet’s scale, and is left out.',
    other: '{count} of the measurements are not at the sheet’s scale, and are left out.',
  },
  'write.crsNeedsPosition':
    'The picture has no position on the map, so it cannot be written in a coordinate system.',
  'write.crsInDegrees': 'A drawing needs a projected coordinate system, not one in degrees.',
  'write.wrongPin':
    'A pin that looks wrong is in the file. Turn it off here or in QGIS, which uses every pin.',
  'write.pointsReadOff':
    'The calibration rests on more than pins, so the points are read off it instead. They keep its usual margins, but not its warnings or what it left unchecked. Save the project to keep those.',
  'write.noAddress':
    'The picture has no address. Put that of its IIIF service into target.source before publishing the annotation.',
  'write.worldModel':
    'A world file can only shift, turn and stretch a picture, and the {model} model does more. {advice}',
  'write.worldCurved':
    'The picture is curved in {crs}, so a world file would be {pixels} pixels off. {advice}',
  'write.worldFarOff': 'The picture is curved in {crs}, so a world file would be many pixels off. {advice}',
  'write.worldAdvice': 'Export a GeoTIFF, which is straightened, or QGIS points.',

  'dxf.units': 'Units: {unit}',
  'dxf.unitsAndOrigin': 'Units: {unit}, east and north of {origin}',

  'table.sheet': 'Sheet',
  'table.scale': 'Scale',
  'table.warning': 'Warning',
  'table.notes': 'Notes',
  'table.margins': 'Margins',
  'table.degrees': 'degrees',
  'table.subtotal': 'Subtotal',
  'table.total': 'Total',
  'table.totalOfSheets': 'Total of all sheets',
  'table.pairsMean': 'The mean of its pairs, which is in no total.',
} as const;

export const exportMessage = messagesOf(EXPORTS);
