/** ESRI, GDAL and EPSG spell one name with other separators, and ESRI puts D_ before a datum. */
export const plainName = (name: string): string =>
  name
    .replace(/^D_/, '')
    .toLowerCase()
    .replace(/[^a-z\d]/g, '');
