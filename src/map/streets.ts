export const STREETS = 'https://tiles.openfreemap.org/styles/liberty';
export const STREETS_CREDIT =
  '<a href="https://openfreemap.org" target="_blank">OpenFreeMap</a> <a ' +
  'href="https://www.openmaptiles.org/" target="_blank">© OpenMapTiles</a> Data from <a ' +
  'href="https://www.openstreetmap.org/copyright" target="_blank">OpenStreetMap</a>';
