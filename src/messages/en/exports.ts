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

  'calibration.lines': { one: 'one straight line', other: '{count} straight lines' },
  'calibration.dimensions': {
    one: 'one dimension printed on the drawing',
    other: '{count} dimensions printed on the drawing',
  },

  'basis.summary': 'Calibrated from {sources}; {clauses}.',
  'basis.statedScale': 'the stated scale {scale}',
  'basis.georeference': 'the file’s own position in {crs}',
  'basis.model.local': '{model} model',
  'basis.model.mercator': '{model} model in Web Mercator',
  'basis.model.crs': '{model} model in {crs}',
  'basis.lens.given': 'lens given',
  'basis.lens.estimated': 'lens estimated',
  'basis.checked': 'checked',
  'basis.unchecked': 'not checked',
  'basis.depth': 'Measured in space with {kind}.',
  'basis.correctedDepth': 'Measured in space with {kind}, corrected by {distances}.',
  'basis.metricDepth': 'metric depth',
  'basis.relativeDepth': 'relative depth',
  'basis.noScale': 'The picture has no scale.',
  'basis.map': 'Measured on the map.',
  'basis.notFullyChecked': 'The scale has not been fully checked.',
  'basis.detail': 'A detail',
  'basis.namedDetail': 'The detail “{name}”',
  'basis.detailScale': '{detail} has a scale of its own.',
  'basis.detailWarning': '{detail}: {warning}',
  'basis.mapShapes':
    'Shapes on the map are measured from their positions, as if the ground were level. ' +
    'Where a figure has no margin, those positions were taken as exact.',
  'basis.margins':
    'The true value lies within the ± margin 19 times in 20. The margin covers the scale and the placing of each point. ' +
    'It does not cover what lies above or below the surface shown, an error that all references share, ' +
    'or a drawing that differs from what was built.',
} as const;

export const exportMessage = messagesOf(EXPORTS);
