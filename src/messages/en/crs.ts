import { messagesOf } from '../message.js';

/** Why a coordinate system cannot be used. */
export const CRS = {
  'crs.unreadable':
    '"{text}" is not a coordinate system. Give a code such as EPSG:25832, WKT or a PROJ string.',
  'crs.unknownCode':
    'EPSG:{code} is not a coordinate system that is supported here. Check the code, or give a PROJ string.',
  'crs.onSphere': 'The projection of "{name}" is not supported on a sphere.',
  'crs.falseOrigin': 'The projection of "{name}" is not supported with a false origin.',
  'crs.damaged':
    'The coordinate system "{name}" is damaged, or its projection is not supported. Give its EPSG code.',

  'wkt.refused': '{fault} Give its EPSG code or a PROJ string.',
  'wkt.localGrid': 'The coordinate system "{name}" is a local grid, with no place on Earth.',
  'wkt.damaged': 'The coordinate system "{name}" is cut short or damaged.',
  'wkt.noEllipsoid': 'The coordinate system "{name}" has no ellipsoid.',
  'wkt.notNumber': 'The coordinate system "{name}" has a value that is no number.',
  'wkt.unknownMethod': 'The coordinate system "{name}" uses {method}, which is not supported.',
  'wkt.noProjection': 'no projection',
  'wkt.unknownParameter':
    'The coordinate system "{name}" has a parameter that is not supported, {parameter}.',

  'proj.refused': '{fault} Correct it, or give an EPSG code.',
  'proj.missing': 'The PROJ string has no +{term}.',
  'proj.unsupported': 'The PROJ string has +{term}, which is not supported.',
  'proj.notUnderstood': 'The PROJ string has +{term}, which is not understood.',
  'proj.twice': 'The PROJ string gives +{term} twice.',
  'proj.partialEllipsoid': 'The PROJ string gives only a part of its ellipsoid. It needs +a with +b or +rf.',
  'proj.axisInDegrees': 'The PROJ string has +axis, which is not supported for degrees.',
  'proj.noParallels': 'The PROJ string needs +lat_1 and +lat_2.',
  'proj.webMercatorEllipsoid': 'The PROJ string has +proj=webmerc on another ellipsoid than WGS84.',

  'ozi.unknown.datum': 'Its datum "{name}" is not known here. Name the system that the map is in.',
  'ozi.unknown.grid':
    'Its grid "{name}" on this datum is not known here. Name the system that the map is in.',
  'ozi.unknown.projection': 'Its projection "{name}" is not known here. Name the system that the map is in.',
} as const;

export const crsMessage = messagesOf(CRS);
