import { messagesOf } from '../message.js';

/** Why a search or a basemap failed. */
export const BASEMAPS = {
  'search.badUrl': 'The address of the search server is not an http(s) URL.',
  'search.offline': '{host} could not be reached. Check the connection.',
  'search.busy': '{host} has had too many searches. Try again in a minute.',
  'search.refused': '{host} could not do the search (HTTP {status}).',
  'search.notGeoJson': 'The reply of the search server is not a list of places in GeoJSON.',
  'search.timeout': 'The search is taking too long. Try again.',
  'search.failed': 'The search failed.',
  'search.notPlaces': 'The search did not give a list of places with name and lngLat.',

  'basemap.timeout': 'The map server is taking too long to answer.',
  'basemap.unreadable': 'The description of this map could not be read.',
  'basemap.notHttp': '"{text}" does not start with https:// or http://.',
  'basemap.insecure': 'This page is secure, so it can load {host} only by https://.',
  'basemap.noDescription': 'no description',
  'basemap.arcgisError': 'The ArcGIS service gave an error: {reason}',
  'basemap.noLayers': 'This service lists no layers.',
  'basemap.serviceNotMercator': 'This service offers no Web Mercator (EPSG:3857) that this map can show.',
  'basemap.layerNotMercator': 'The layer "{id}" offers no Web Mercator (EPSG:3857) that this map can show.',
  'basemap.unknownLayer': 'This service has no layer "{id}". Choose another.',
  'basemap.whichLayer': 'This service has {count} layers. Choose one.',
  'basemap.serverError': '{host} gave an error: {reason}',
  'basemap.unknownKind':
    'This is not a WMS, a WMTS, a TileJSON or a style. An address of tiles needs {z}, {x} and {y} in it.',
  'basemap.offline': '{host} could not be reached, or does not let other sites use it (CORS).',
  'basemap.busy': '{host} is busy. Try again in a minute.',
  'basemap.needsKey': '{host} wants a key or a login (HTTP {status}).',
  'basemap.notFound': '{host} gave no map at this address (HTTP {status}).',
  'basemap.down': '{host} is not working at the moment (HTTP {status}).',
  'basemap.notAMap': 'The map server sent something other than a map.',
  'basemap.nothingHere': 'The map server has nothing for this place at this zoom, or its address is wrong.',
  'basemap.vectorTiles': 'These are vector tiles. Give the URL of a style that draws them.',
  'basemap.unfilled': 'Replace {placeholder} in the address with its value.',
  'basemap.missingPlaceholder': 'The address of the tiles lacks {placeholder}.',
  'basemap.addressNotMercator':
    'This address names EPSG:{code}, and so offers no Web Mercator (EPSG:3857) that this map can show.',
  'basemap.noTiles': 'The TileJSON from {host} lists no tiles.',
} as const;

export const basemapMessage = messagesOf(BASEMAPS);
