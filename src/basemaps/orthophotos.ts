import type { LngLat } from '../geodesy/types.js';
import { covers, type Country } from './coverage.js';
import type { BasemapEntry } from './types.js';

export interface Orthophoto extends BasemapEntry {
  country: Country;
  licence: string;
}

/** Open national orthophotos that need no key. Each accuracy is judged from the pixel's size, for open ground. */
export const ORTHOPHOTOS: readonly Orthophoto[] = [
  {
    country: 'AT',
    name: 'basemap.at Orthofoto (Austria)',
    url: 'https://mapsneu.wien.gv.at/basemap/bmaporthofoto30cm/normal/google3857/{z}/{y}/{x}.jpeg',
    attribution: 'basemap.at, CC BY 4.0',
    licence: 'CC BY 4.0',
    bounds: [8.78, 46.35, 17.19, 49.04],
    maxzoom: 19,
    accuracy: 0.7,
  },
  {
    country: 'CH',
    name: 'SWISSIMAGE (Switzerland)',
    url: 'https://wms.geo.admin.ch/?LAYERS=ch.swisstopo.swissimage&CRS=EPSG:3857&FORMAT=image/jpeg',
    attribution: '© swisstopo',
    licence: 'Swiss open government data',
    bounds: [5.9, 45.8, 10.55, 47.85],
    // Its images are twice as large as a tile, so this is as fine as zoom 20.
    maxzoom: 19,
    accuracy: 0.4,
  },
  {
    country: 'ES',
    name: 'PNOA (Spain)',
    url: 'https://tms-pnoa-ma.idee.es/1.0.0/pnoa-ma/{z}/{x}/{-y}.jpeg',
    attribution: 'PNOA, CC BY 4.0 scne.es',
    licence: 'CC BY 4.0',
    bounds: [-18.6, 27.2, 4.8, 44.2],
    maxzoom: 19,
    accuracy: 0.8,
  },
  {
    country: 'FR',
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
    country: 'JP',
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
    country: 'LU',
    name: 'geoportail.lu orthophoto (Luxembourg)',
    url: 'https://{switch:wmts1,wmts2}.geoportail.lu/opendata/wmts/ortho_latest/GLOBAL_WEBMERCATOR_4_V3/{z}/{x}/{y}.jpeg',
    attribution: 'Administration du Cadastre et de la Topographie',
    licence: 'CC0',
    bounds: [5.7, 49.4, 6.55, 50.2],
    maxzoom: 20,
    accuracy: 0.4,
  },
  {
    country: 'NL',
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
    country: 'US',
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

/** The orthophoto of the country that a place lies in. */
export const orthophotoAt = (lngLat: LngLat): BasemapEntry | undefined =>
  ORTHOPHOTOS.find(({ country }) => covers(country, lngLat));
