import { onDemand } from '../on-demand.js';
import type { ConstructKey } from './construct/strings.js';
import type { DrawingKey } from './drawing/strings.js';
import type { MapKey } from './site/strings.js';
import type { TakeoffKey } from './takeoff/strings.js';
import type { WORKSPACE_STRINGS } from './workspace-strings.js';

/** The texts of the interface that the first load needs. `{name}` marks a value that is filled in. */
export const STRINGS = {
  'tool.select': 'Select',
  'tool.distance': 'Scale',
  'tool.pin': 'Pin',
  'tool.ruler': 'Length',
  'tool.planimeter': 'Area',
  'tool.room': 'Room',
  'tool.box': 'Rectangle',
  'tool.hole': 'Cut a hole',
  'tool.angle': 'Angle',
  'tool.bearing': 'Bearing',
  'tool.circle': 'Circle',
  'tool.count': 'Count',
  'tool.pairs': 'Every pair of points',
  'tool.rectangle': 'Known rectangle',
  'tool.straight': 'Straight line, for the lens',
  'tool.gps': 'I am here',
  'tool.check': 'Check a dimension',
  'tool.place': 'Place by hand',
  'tool.crop': 'Crop',
  'tool.detail': 'Detail with its own scale',
  'tool.construct': 'Construct',
  'tool.offPicture': 'That spot is not on the picture, or it is beyond the photo’s horizon.',

  'toolbar.label': 'Tools',
  'toolbar.open': 'Open',
  'toolbar.more': 'More',
  'toolbar.save': 'Save',
  'toolbar.measure': 'Measure',
  'toolbar.calibrate': 'Calibrate',
  'toolbar.picture': 'Picture',
  'toolbar.drawing': 'Drawing',
  'option.snap': 'Snap to corners and edges',
  'option.sides': 'Label every side',
  'option.bearings': 'Give sides their bearing',
  'option.keepInside': 'Keep points inside the picture',

  'naming.action': 'Name (N)',
  'naming.prompt': 'Type its name. Enter goes on.',
  'action.finish': 'Finish',
  'action.done': 'Done',
  'action.cancel': 'Cancel',
  'action.submit': 'Set',
  'action.delete': 'Delete',
  'action.deletePoint': 'Delete point',
  'action.photo': 'Angled photo',
  'action.setScale': 'Set the scale',
  'action.rectangle': 'Mark a rectangle',
  'action.pin': 'Pin to the map',
  'action.undo': 'Undo',
  'action.redo': 'Redo',
  'action.retry': 'Try again',
  'action.swap': 'Swap latitude and longitude',
  'action.dismiss': 'Dismiss',

  'type.length': 'Length',
  'type.area': 'Area',
  'type.angle': 'Angle',
  'type.bearing': 'Bearing',
  'type.circle': 'Circle',
  'type.count': 'Count',
  'type.pairs': 'Pairs',

  'obstacle.unfinished': 'Unfinished',
  'obstacle.uncalibrated': 'No scale yet',
  'obstacle.beyond-horizon': 'Beyond the horizon',
  'obstacle.two-scales': 'Spans two scales',
  'obstacle.detail-unscaled': 'Detail has no scale yet',
  'obstacle.no-depth': 'No depth there',
  'obstacle.needs-plane': 'Not with depth',
  'obstacle.no-north': 'Needs two pins for north',

  'announce.deleted': 'Deleted.',

  'model.auto': 'Automatic',

  'photo.title': 'Photo',

  'measurement.name': 'Name',

  'sheet.picture': 'The picture',

  'view.label': 'View',
  'view.image': 'Picture',
  'view.map': 'Map',
  'view.straighten': 'Straighten',
  'view.streets': 'Streets',
  'view.opacity': 'Picture opacity',
  'view.locate': 'Show my position',
  'view.fit': 'Fit to view',
  'view.zoomIn': 'Zoom in',
  'view.zoomOut': 'Zoom out',
  'view.keys': 'With a tool in hand, arrow keys move the crosshair and Space marks a point.',
  'view.wheel': 'Click here first to zoom with the wheel',
  'panel.toggle': 'Details',
  'empty.title': 'Measure on a plan or photo',
  'empty.text':
    'Drop or paste a PDF, photo, scan or GeoTIFF, with its control points if it has any. It stays on this device.',
  'empty.open': 'Open a picture',
  'empty.map': 'Measure on the map',
  'empty.drop': 'Drop to open',
  'empty.drawing': 'Drawing the picture…',
  'empty.loading': 'Opening…',

  'task.exporting': 'Writing the file…',
  'task.boards': 'Finding the boards…',
  'task.depth': 'Estimating depth…',
  'export.work': 'To go on later',
  'export.measurements': 'Measurements',
  'export.placement': 'The picture on the map',
  // A name, a bar, and what it is for.
  'export.zip': 'Project file|ZIP',
  'export.project': 'Project as JSON|for scripts',
  'export.pdf': 'Report|PDF',
  'export.marked-pdf': 'Marked-up PDF|full size',
  'export.summary': 'Totals|CSV',
  'export.paper': 'Report on',
  'export.csv': 'Table|CSV',
  'export.png': 'Marked-up picture|PNG',
  'export.dxf': 'DXF|for CAD',
  'export.geojson': 'GeoJSON|for GIS',
  'export.kml': 'KML|for Google Earth',
  'export.json': 'JSON|for scripts',
  'export.geotiff': 'GeoTIFF|straightened',
  'export.kmz': 'KMZ|for Google Earth',
  'export.points': 'Control points|for QGIS',
  'export.world': 'World file|with .prj',
  'export.annotation': 'Annotation|IIIF, for Allmaps',

  'picture.absent': 'This project does not hold its picture. Open the picture’s file to put it back.',
  'picture.remote':
    'This project’s picture is at {url}. Fetching it tells that server that you opened the project.',
  'picture.fetch': 'Fetch it',
  'picture.wrongSize':
    '{name} is {found} pixels, but the project was made on {expected}. Open the original picture.',
  'storage.saving': 'Saving…',
  'storage.saved': 'Saved',
  'storage.failed': 'Not saved',
  'storage.download': 'Download my work',
  'storage.loadTheirs': 'Load the other tab’s',
  'storage.keepMine': 'Keep this one',
  'storage.downloadStored': 'Download it',
  'storage.setAside': 'Set it aside and save',

  'fault.picture-linked': 'The picture at {url} could not be put into the file, which only links to it.',
  'fault.no-webgl': 'The map cannot be drawn: this browser has WebGL 2 turned off or lacks it.',
  'fault.no-worker':
    'MapLibre’s worker did not start, so no line can be drawn. The page has to allow it, and give its URL to setWorkerUrl.',
  'fault.no-style': 'The map’s style has not loaded, so nothing can be drawn on it.',
  'fault.basemap-failed': 'The basemap did not load ({reason}). Measuring works without it.',
  'fault.basemap-incomplete': 'Part of the basemap did not load ({reason}). Measuring works without it.',
  'fault.gps-denied':
    'Location is blocked for this page. Allow it in the browser’s site settings, then try again.',
  'fault.gps-unavailable':
    'The device cannot tell its position. Turn on its location service, or move into the open.',
  'fault.gps-timeout': 'No position has come yet. Wait a little under open sky, away from walls.',
  'fault.gps-insecure':
    'Browsers give a position only to pages served over HTTPS. Open this page with https://.',
  'fault.storage-full': 'The browser’s storage is full, so your work is not being saved.',
  'fault.storage-blocked':
    'The browser does not let this page store anything, so your work is not being saved.',
  'fault.storage-conflict':
    'Another tab has saved this project since it was opened here. This tab is not being saved.',
  'fault.storage-unreadable':
    'The saved project cannot be opened. It is kept as it is, and new work is not being saved. {reason}',
};

export type StringKey = keyof typeof STRINGS | keyof typeof WORKSPACE_STRINGS;

/** It has loaded before any tool or panel is there. */
export const workspaceStrings = onDemand(() => import('./workspace-strings.js'));

/** Replacements. `warning.<code>` and `error.<code>` replace the message of a warning or an error. */
export type Strings = Partial<
  Record<
    | StringKey
    | DrawingKey
    | MapKey
    | TakeoffKey
    | `construct.${ConstructKey}`
    | `warning.${string}`
    | `error.${string}`,
    string
  >
>;
