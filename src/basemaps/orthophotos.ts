import { unwrap } from '../geodesy/ellipsoid.js';
import type { LngLat } from '../geodesy/types.js';
import { covers, type Region } from './coverage.js';
import type { BasemapEntry, Bounds } from './types.js';

export interface Orthophoto extends BasemapEntry {
  region: Region;
  licence: string;
  bounds: Bounds;
}

const wms = (service: string, layer: string): string =>
  `${service}?LAYERS=${layer}&CRS=EPSG:3857&FORMAT=image/jpeg`;

const SWISSIMAGE = {
  region: 'CH',
  name: 'SWISSIMAGE (Switzerland)',
  attribution: '© swisstopo',
  licence: 'Swiss open government data',
  bounds: [5.9, 45.8, 10.55, 47.85],
  accuracy: 0.4,
} satisfies Omit<Orthophoto, 'url'>;

/**
 * Open orthophotos that need no key, with a region's best first. A WMS draws images twice as large as a tile, so its
 * zoom is as fine as the next one of tiles.
 * Each accuracy is judged from the pixel's size, for open ground.
 */
export const ORTHOPHOTOS: readonly Orthophoto[] = [
  {
    region: 'AT',
    name: 'basemap.at Orthofoto (Austria)',
    url: 'https://mapsneu.wien.gv.at/basemap/bmaporthofoto30cm/normal/google3857/{z}/{y}/{x}.jpeg',
    attribution: 'basemap.at, CC BY 4.0',
    licence: 'CC BY 4.0',
    bounds: [8.78, 46.35, 17.19, 49.04],
    maxzoom: 20,
    accuracy: 0.7,
  },
  {
    region: 'AU-NSW',
    name: 'NSW Imagery (New South Wales)',
    url: 'https://maps.six.nsw.gov.au/arcgis/rest/services/public/NSW_Imagery/MapServer/tile/{z}/{y}/{x}',
    attribution: '© State of New South Wales (Spatial Services), CC BY 4.0',
    licence: 'CC BY 4.0',
    bounds: [140.9, -37.9, 154.1, -27.9],
    maxzoom: 20,
    // Its towns are far finer than its countryside.
    accuracy: 1.5,
  },
  {
    region: 'BE-VLG',
    name: 'Orthofotomozaïek (Flanders)',
    url:
      'https://geo.api.vlaanderen.be/OMWRGBMRVL/wmts?SERVICE=WMTS&REQUEST=GetTile&VERSION=1.0.0' +
      '&LAYER=omwrgbmrvl&STYLE=&FORMAT=image/png&TILEMATRIXSET=GoogleMapsVL&TILEMATRIX={z}&TILEROW={y}&TILECOL={x}',
    attribution: 'Bron: Luchtopnamen Digitaal Vlaanderen',
    licence: 'Modellicentie gratis hergebruik',
    bounds: [2.5, 50.6, 6, 51.6],
    maxzoom: 20,
    accuracy: 0.5,
  },
  {
    ...SWISSIMAGE,
    url: 'https://wmts.geo.admin.ch/1.0.0/ch.swisstopo.swissimage/default/current/3857/{z}/{x}/{y}.jpeg',
    maxzoom: 20,
  },
  { ...SWISSIMAGE, url: wms('https://wms.geo.admin.ch/', 'ch.swisstopo.swissimage'), maxzoom: 19 },
  {
    region: 'CZ',
    name: 'Ortofoto ČR (Czechia)',
    url: 'https://ags.cuzk.gov.cz/arcgis1/rest/services/ORTOFOTO_WM/MapServer/tile/{z}/{y}/{x}',
    attribution: '© ČÚZK, CC BY 4.0',
    licence: 'CC BY 4.0',
    bounds: [12, 48.5, 18.9, 51.1],
    maxzoom: 19,
    accuracy: 0.5,
  },
  {
    region: 'DE-BW',
    name: 'DOP20 (Baden-Württemberg)',
    url: wms('https://owsproxy.lgl-bw.de/owsproxy/ows/WMS_LGL-BW_ATKIS_DOP_20_C', 'IMAGES_DOP_20_RGB'),
    // The licence asks for the year in which the pictures were fetched.
    attribution: `LGL-BW (${new Date().getFullYear()}), dl-de/by-2-0, www.lgl-bw.de`,
    licence: 'dl-de/by-2-0',
    bounds: [7.45, 47.5, 10.55, 49.85],
    maxzoom: 19,
    accuracy: 0.6,
  },
  {
    region: 'DE-BY',
    name: 'DOP20 (Bavaria)',
    url: wms('https://geoservices.bayern.de/od/wms/dop/v1/dop20', 'by_dop20c'),
    attribution: 'Bayerische Vermessungsverwaltung – www.geodaten.bayern.de, CC BY 4.0',
    licence: 'CC BY 4.0',
    bounds: [8.9, 47.2, 13.9, 50.6],
    maxzoom: 19,
    accuracy: 0.6,
  },
  {
    region: 'DE-BY',
    name: 'DOP40 (Bavaria)',
    url: wms('https://geoservices.bayern.de/od/wms/dop/v1/dop40', 'by_dop40c'),
    attribution: 'Bayerische Vermessungsverwaltung – www.geodaten.bayern.de, CC BY 4.0',
    licence: 'CC BY 4.0',
    bounds: [8.9, 47.2, 13.9, 50.6],
    maxzoom: 18,
    accuracy: 1,
  },
  {
    region: 'DE-NW',
    name: 'DOP (North Rhine-Westphalia)',
    url: wms('https://www.wms.nrw.de/geobasis/wms_nw_dop', 'nw_dop_rgb'),
    attribution: 'Geobasis NRW, dl-de/zero-2-0',
    licence: 'dl-de/zero-2-0',
    bounds: [5.8, 50.3, 9.5, 52.6],
    maxzoom: 19,
    accuracy: 0.4,
  },
  {
    region: 'ES',
    name: 'PNOA (Spain)',
    url: 'https://tms-pnoa-ma.idee.es/1.0.0/pnoa-ma/{z}/{x}/{-y}.jpeg',
    attribution: 'PNOA, CC BY 4.0 scne.es',
    licence: 'CC BY 4.0',
    bounds: [-18.6, 27.2, 4.8, 44.2],
    maxzoom: 20,
    accuracy: 0.8,
  },
  {
    region: 'FR',
    name: 'BD ORTHO (France)',
    url: 'https://data.geopf.fr/tms/1.0.0/ORTHOIMAGERY.ORTHOPHOTOS/{z}/{x}/{y}.jpeg',
    attribution: 'IGN, BD ORTHO',
    licence: 'Licence Ouverte 2.0',
    // With the Antilles, Mayotte and Réunion.
    bounds: [-62.2, -21.8, 56.3, 51.5],
    maxzoom: 19,
    accuracy: 0.8,
  },
  {
    region: 'JP',
    name: 'GSI seamless photo (Japan)',
    url: 'https://cyberjapandata.gsi.go.jp/xyz/seamlessphoto/{z}/{x}/{y}.jpg',
    attribution: '国土地理院 (Geospatial Information Authority of Japan)',
    licence: 'GSI terms of use',
    bounds: [122.5, 23.8, 154.4, 46],
    minzoom: 2,
    maxzoom: 18,
    accuracy: 2,
  },
  {
    region: 'LU',
    name: 'geoportail.lu orthophoto (Luxembourg)',
    url: 'https://{switch:wmts1,wmts2}.geoportail.lu/opendata/wmts/ortho_latest/GLOBAL_WEBMERCATOR_4_V3/{z}/{x}/{y}.jpeg',
    attribution: 'Administration du Cadastre et de la Topographie',
    licence: 'CC0',
    bounds: [5.7, 49.4, 6.55, 50.2],
    maxzoom: 20,
    accuracy: 0.4,
  },
  {
    region: 'NL',
    name: 'PDOK Luchtfoto (Netherlands)',
    url:
      'https://service.pdok.nl/hwh/luchtfotorgb/wmts/v1_0?SERVICE=WMTS&REQUEST=GetTile&VERSION=1.0.0' +
      '&LAYER=Actueel_orthoHR&STYLE=&FORMAT=image/jpeg&TILEMATRIXSET=OGC:1.0:GoogleMapsCompatible' +
      '&TILEMATRIX={z}&TILEROW={y}&TILECOL={x}',
    attribution: 'Kadaster / Beeldmateriaal.nl, CC BY 4.0',
    licence: 'CC BY 4.0',
    bounds: [3, 50.7, 7.3, 53.9],
    maxzoom: 21,
    accuracy: 0.3,
  },
  {
    region: 'PL',
    name: 'Ortofotomapa (Poland)',
    url:
      'https://mapy.geoportal.gov.pl/wss/service/PZGIK/ORTO/WMTS/StandardResolution?SERVICE=WMTS&REQUEST=GetTile' +
      '&VERSION=1.0.0&LAYER=ORTOFOTOMAPA&STYLE=default&FORMAT=image/jpeg&TILEMATRIXSET=EPSG:3857' +
      '&TILEMATRIX=EPSG:3857:{z}&TILEROW={y}&TILECOL={x}',
    attribution: 'Główny Urząd Geodezji i Kartografii, geoportal.gov.pl',
    licence: 'Terms of geoportal.gov.pl',
    bounds: [14, 48.9, 24.2, 55],
    maxzoom: 19,
    accuracy: 0.8,
  },
  {
    region: 'US',
    name: 'NAIP (United States)',
    url:
      'https://imagery.nationalmap.gov/arcgis/rest/services/USGSNAIPImagery/ImageServer/exportImage' +
      '?bbox={bbox-epsg-3857}&bboxSR=3857&imageSR=3857&size=256,256&format=jpg&f=image',
    attribution: 'USDA NAIP, USGS The National Map',
    licence: 'Public domain',
    // The contiguous states.
    bounds: [-125.5, 24, -66.5, 49.5],
    maxzoom: 18,
    accuracy: 2.5,
  },
  {
    region: 'US',
    name: 'USGS imagery (United States)',
    url: 'https://basemap.nationalmap.gov/arcgis/rest/services/USGSImageryOnly/MapServer/tile/{z}/{y}/{x}',
    attribution: 'USDA, USGS The National Map',
    licence: 'Public domain',
    // The contiguous states and Hawaii.
    bounds: [-160.7, 18.5, -66.5, 49.5],
    maxzoom: 16,
    accuracy: 3,
  },
];

/** The orthophotos of a place: the best first, and then those to fall back on. */
export function orthophotosAt([lng, lat]: LngLat): Orthophoto[] {
  const isInside = ([west, south, east, north]: Bounds): boolean =>
    unwrap(lng) > west && unwrap(lng) < east && lat > south && lat < north;
  return ORTHOPHOTOS.filter(({ region, bounds }) => isInside(bounds) && covers(region, [lng, lat]));
}
