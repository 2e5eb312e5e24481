/** The texts about search, basemaps and comparing. They load with the map. */
export const MAP_STRINGS = {
  'search.label': 'Search for an address, a place or coordinates',
  'search.placeholder': 'Search address or place',
  'search.coordinatesOnly': 'Search by coordinates',
  'search.submit': 'Go',
  'search.results': 'Places',
  'search.sentTo': 'Enter sends your text, and roughly where the map is, to {host}.',
  'search.sentToPage': 'Enter sends your text to this page’s search.',
  'search.credit': 'From {host}. Data © OpenStreetMap contributors.',
  'search.waiting': 'Searching…',
  'search.none': 'Nothing was found. Try the street and the town alone, or coordinates.',
  'search.geotag': 'Where the photo was taken',
  'search.device': 'My position',
  'search.sheet': 'Sheet, to pin to',
  'search.prompt': 'Search for the site on the map. Then mark a spot on the picture that you can find there.',

  'basemap.title': 'Basemap',
  'basemap.outlines': 'Outlines',
  'basemap.page': 'This page’s map',
  'basemap.aerial': 'Aerial',
  'basemap.offer': 'Show:',
  'basemap.noAerial':
    'No open aerial pictures are known for the middle of this view. Find the site first, or paste a source under Basemap.',
  'basemap.paste': 'XYZ, WMS, WMTS or style URL',
  'basemap.layers': 'It offers several layers:',

  'compare.title': 'Compare',
  'compare.clearPaper': 'Make white paper clear',
  'compare.blink': 'Blink the picture',
  'compare.sheets': 'Show beneath it',

  'position.copy': 'Copy the coordinates',
  'position.copyHint': 'Copy those of the last click. C copies those of the pointer.',
  'position.copied': 'Copied',
  'position.system': 'Coordinates',
  'position.degrees': 'Degrees',
  'pins.table': 'Table of pins',
  'pins.position': 'Position',
  'pins.pixel': 'On the picture',
  'pins.notPixel': 'Type two numbers: across, then down.',
};

export type MapKey = keyof typeof MAP_STRINGS;
