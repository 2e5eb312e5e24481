import type { FittedCalibration } from '../../calibration/fitted-calibration.js';
import { WEB_MERCATOR, type Crs } from '../../crs/types.js';
import type { LngLat } from '../../geodesy/types.js';
import type { Sheet } from '../../project/types.js';

/** The system in which a calibration is flat, where that is not its own local plane. */
export const fittedCrs = (sheet: Sheet, { projection }: FittedCalibration): Crs | undefined =>
  ({ local: undefined, mercator: WEB_MERCATOR, crs: sheet.crs })[projection];

/** A standard projection that differs from the local plane of a fit by a millimetre in ten kilometres. */
export function localCrs([lng, lat]: LngLat): Crs {
  return {
    name: 'Local stereographic',
    definition: `+proj=sterea +lat_0=${lat.toFixed(6)} +lon_0=${lng.toFixed(6)} +k=1 +x_0=100000 +y_0=100000 +ellps=WGS84`,
  };
}
