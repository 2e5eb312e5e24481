// proj4 reads WKT, and a library reads GeoTIFF keys, but both put some usual systems kilometres off without
// an error. So both are translated here, and whatever is not known is refused.

/** In degrees and metres, under PROJ's names. */
export type Parameters = Partial<
  Record<'lat_0' | 'lon_0' | 'lat_1' | 'lat_2' | 'k' | 'x_0' | 'y_0' | 'alpha' | 'gamma', number>
>;

export interface Description {
  /** PROJ's name, or one of `polar`, `tmerc-south`, `omerc-natural` and `web-mercator`. */
  method: string;
  parameters: Parameters;
  a: number;
  b: number;
  /** Degrees east of Greenwich. */
  meridian?: number;
  metersPerUnit?: number;
  /** As PROJ's `axis`. */
  axis?: string;
}

function termsOf(method: string, given: Parameters): Record<string, string | number | undefined> {
  const { lat_0, lon_0, lat_1, k, alpha, gamma = alpha, ...rest } = given;
  switch (method) {
    case 'tmerc-south':
      return { proj: 'tmerc', ...given, axis: 'wsu' };
    case 'lcc':
      return { proj: method, ...given, lat_1: lat_1 ?? lat_0 };
    case 'polar': {
      const parallel = lat_1 ?? lat_0 ?? 90;
      return {
        proj: 'stere',
        lat_0: 90 * Math.sign(parallel),
        lon_0,
        ...(Math.abs(parallel) === 90 ? { k } : { lat_ts: parallel }),
        ...rest,
      };
    }
    case 'web-mercator':
      return { proj: 'merc', lon_0, lat_ts: lat_1 || undefined, ...rest };
    case 'merc':
      return { proj: method, lon_0, ...(lat_1 || lat_0 ? { lat_ts: lat_1 || lat_0 } : { k }), ...rest };
    case 'eqc':
    case 'cea':
      return { proj: method, lat_0, lon_0, lat_ts: lat_1 ?? 0, ...rest };
    case 'omerc':
    case 'omerc-natural':
      if (method === 'omerc' && alpha === 90 && gamma === 90)
        return { proj: 'somerc', lat_0, lon_0, k_0: k, ...rest };
      return {
        proj: 'omerc',
        lat_0,
        lonc: lon_0,
        alpha,
        gamma,
        k,
        ...rest,
        no_uoff: method === 'omerc' ? undefined : '',
      };
    default:
      return { proj: method, ...given };
  }
}

export function toProjString({
  method,
  parameters,
  a,
  b,
  meridian,
  metersPerUnit = 1,
  axis,
}: Description): string {
  const terms = {
    ...termsOf(method, parameters),
    ...(axis && { axis }),
    a,
    b: method === 'web-mercator' ? a : b,
    pm: meridian || undefined,
    to_meter: metersPerUnit === 1 ? undefined : metersPerUnit,
  };
  return Object.entries(terms as Record<string, unknown>)
    .flatMap(([key, value]) => (value === undefined ? [] : value === '' ? `+${key}` : `+${key}=${value}`))
    .join(' ');
}
