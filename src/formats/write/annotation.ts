import { loadModule } from '../../load-module.js';
import { exportMessage } from '../../messages/en/exports.js';
import { shownOutline } from '../../project/extent.js';
import { surveyOf } from '../../project/survey.js';
import { detailsOf } from '../pin-details.js';
import { TRANSFORMATIONS } from '../read/annotation.js';
import { imageOf, type Writer } from './context.js';
import { tiePointsOf } from './tie-points.js';

const CONTEXT = [
  'http://iiif.io/api/extension/georef/1/context.json',
  'http://iiif.io/api/presentation/3/context.json',
];

/** Half a surrogate pair cannot be encoded. */
const inUrn = (text: string): string => encodeURIComponent(text.replace(/\p{Cs}/gu, ''));

export const write: Writer = async (context) => {
  const { sheet } = context;
  const { src = '', kind, ...size } = imageOf(sheet);
  const [width, height] = [size.width, size.height].map(Math.round);
  const { pins, model } = tiePointsOf(context);
  const { calibration } = surveyOf(sheet);
  const [, service, whole] = /^(https?:.*)\/full\/(full|max)\/0\/default\.jpg$/.exec(src) ?? [];
  const isOnline = /^https?:/.test(src);
  if (!isOnline) context.note(exportMessage('write.noAddress'));
  const source = service
    ? { id: service, type: whole === 'max' ? 'ImageService3' : 'ImageService2' }
    : { id: isOnline ? src : `urn:picture:${inUrn(sheet.name)}`, type: 'Image' };
  const mask = shownOutline(sheet)
    .map((pixel) => pixel.join())
    .join(' ');
  const resourceCrs = sheet.crs && {
    name: sheet.crs.name,
    definition: (await loadModule(() => import('../../crs/wkt.js'))).toWkt(sheet.crs),
  };
  // Other programs use every point, so those that are switched off or look wrong are left out.
  const isOwn = pins[0]?.pixel === sheet.pins[0]?.pixel;
  const used = pins.filter(({ enabled }, i) => enabled !== false && !(isOwn && calibration?.pins[i].outlier));
  const annotation = {
    '@context': CONTEXT,
    id: `urn:geo-image-measure:${inUrn(sheet.id)}`,
    type: 'Annotation',
    motivation: 'georeferencing',
    target: {
      type: 'SpecificResource',
      source: { ...source, width, height },
      selector: {
        type: 'SvgSelector',
        value: `<svg width="${width}" height="${height}"><polygon points="${mask}" /></svg>`,
      },
    },
    body: {
      type: 'FeatureCollection',
      transformation: calibration && TRANSFORMATIONS[model === 'auto' ? calibration.model : model],
      resourceCrs,
      model,
      imageKind: kind,
      features: used.map((pin) => ({
        type: 'Feature',
        properties: { resourceCoords: pin.pixel, ...detailsOf(pin) },
        geometry: { type: 'Point', coordinates: pin.lngLat },
      })),
    },
  };
  return [{ ending: '.annotation.json', content: `${JSON.stringify(annotation, null, 2)}\n` }];
};
