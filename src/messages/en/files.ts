import { messagesOf } from '../message.js';

/** Opening files, and the Save menu. */
export const FILES = {
  'empty.title': 'Measure on a plan or photo',
  'empty.text': 'Drop or paste a floor plan, site plan, screenshot or photo. A PDF gives the best results.',
  'empty.text.touch': 'Choose a floor plan, site plan, screenshot or photo. A PDF gives the best results.',
  'empty.private': 'Your file is opened on this device.',
  'empty.none': 'There is no plan or photo yet',
  'empty.open': 'Open a picture',
  'empty.map': 'Measure on the map',
  'empty.drop': 'Drop to open',
  'empty.drawing': 'Drawing the picture…',
  'empty.loading': 'Opening…',

  'task.exporting': 'Writing the file…',
  'task.boards': 'Finding the boards…',
  'task.depth': 'Estimating depth…',

  'ask.crs': 'Coordinate system',
  'ask.crsExample': 'EPSG:25832, WKT or a PROJ string',
  'ask.useCrs': 'Use this system',
  'ask.unplaced': 'Open without a position',
  'ask.skipPicture': 'Go on without it',
  'ask.noScale': 'Ignore this scale',
  'ask.depthScale': 'Values to a metre, such as 5000',
  'ask.millimeters': 'Millimetres',
  'ask.meters': 'Metres',
  'ask.relative': 'Relative, from a model',
  'ask.password': 'Password',
  'ask.pages': 'Pages',
  'ask.page': 'Page {number}',
  'ask.openChosen': 'Open these',
  'ask.openAll': 'Open all',

  'picture.absent': 'This project does not hold its picture. Open the picture’s file to put it back.',
  'picture.remote':
    'This project’s picture is at {url}. Fetching it tells that server that you opened the project.',
  'picture.fetch': 'Fetch it',
  'picture.headerMismatch': '{name}: Its header and its picture differ in size. Save it again.',
  'picture.wrongSize':
    '{name} is {found} pixels, but the project was made on {expected}. Open the original picture.',

  'export.work': 'The project',
  'export.measurements': 'Measurements',
  'export.placement': 'The picture on the map',
  'export.others': 'Other formats',
  // In these menu items, the text after the bar is a hint beside the name.
  'export.zip': 'Project file|to go on later',
  'export.share': 'Share the project|by message or mail',
  'export.project': 'Project as JSON|for scripts',
  'export.pdf': 'Report|PDF',
  'export.marked-pdf': 'Marked-up PDF|full size',
  'export.summary': 'Totals|CSV',
  'export.csv': 'Spreadsheet|CSV',
  'export.png': 'Marked-up picture|PNG',
  'export.dxf': 'DXF|for CAD',
  'export.geojson': 'GeoJSON|for maps and GIS',
  'export.gpx': 'GPX|for a GPS device or a hiking app',
  'export.kml': 'KML|for Google Earth',
  'export.json': 'JSON|for scripts',
  'export.geotiff': 'GeoTIFF|for maps and GIS',
  'export.kmz': 'KMZ|for Google Earth',
  'export.points': 'Control points|for QGIS',
  'export.world': 'World file|with .prj',
  'export.annotation': 'Annotation|IIIF, for Allmaps',

  'fault.picture-linked': 'The picture at {url} could not be put into the file, which only links to it.',
} as const;

export const filesMessage = messagesOf(FILES);
