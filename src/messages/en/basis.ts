/** What a sheet's figures rest on, in the panel and in exports. */
export const BASIS = {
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
