// What the columns of a list of points are called.

const LONGITUDE =
  'lo?ng?|longitud(e|ine)?|(geografische)?la?enge|lange|la?e?ngengrad|lengte(graad)?|dlugosc(geograficzna)?|(zemepisna)?delka|' +
  'boylam|долгота|довгота|经度|經度|経度|경도';
const LATITUDE =
  'lat|latitud(e|ine)?|(geografische)?breite|breitengrad|breedte(graad)?|szerokosc(geograficzna)?|(zemepisna)?sirka|' +
  'enlem|широта|纬度|緯度|위도';
const EASTING = 'e|east(ing)?|rechts(wert)?|ost(wert)?|l?este?|oost';
const NORTHING = 'n|north(ing)?|hoch(wert)?|nord(wert)?|norte|noord';
const NAME =
  'name|label|title|id|description|p|pt|point(id|name|no|number)?|p[ou]nto|punkt(name|nummer|nr)?|punt|' +
  'nom(bre|e)?|naam|nazwa|nazev|bezeichnung|название|имя|точка|名称|名前|点名|点号|이름';

const NAMES = {
  pixelX:
    /^((source|src|pixel|px|image|img|im|resource)x|x(source|pixel|px|image|img)|px|pixel|col|column|sample|u)$/,
  pixelY: /^((source|src|pixel|px|image|img|im|resource)y|y(source|pixel|px|image|img)|py|line|row|v)$/,
  east: new RegExp(`^((map|geo|world|target|dest|dst)x|x(map|geo|world)|(gps)?(${LONGITUDE})|${EASTING})$`),
  north: new RegExp(`^((map|geo|world|target|dest|dst)y|y(map|geo|world)|(gps)?(${LATITUDE})|${NORTHING})$`),
  x: /^(point)?x$/,
  y: /^(point)?y$/,
  enabled: /^(enabled?|use|used|active)$/,
  accuracy: /^(accuracy|acc|horizontalaccuracy)m?$/,
  pixelAccuracy: /^pixelaccuracy$/,
  fixTime: /^fixtime$/,
  basemap: /^basemap$/,
  basemapAccuracy: /^basemapaccuracy$/,
  basemapScaleAccuracy: /^basemapscaleaccuracy$/,
  matched: /^matched$/,
  name: new RegExp(`^(${NAME})$`),
  file: /^(file|filename|image|imagename|imname|mapid|pageid)$/,
  dpi: /^dpi$/,
  model: /^model$/,
  kind: /^imagekind$/,
};

export type Columns = Partial<Record<keyof typeof NAMES, number>>;

/** A name without its case, accents, unit, and words that any coordinate may have. */
const plainName = (cell: string): string =>
  cell
    .slice(0, 200)
    .toLowerCase()
    .replaceAll('ł', 'l')
    .normalize('NFD')
    .replace(/\([^(]*\)|\[[^[]*\]|\P{L}/gu, '')
    .normalize()
    .replace(/(?<=...)(deg|dd|wgs|dms|degrees|decimal)$|^decimal/, '')
    .replace(/^(utm|[ck]oo?rd(inat[ea]|enada|onnee)?)|(utm|[ck]oo?rd(inate)?)$/g, '')
    .replace(/^(lat|lon|long|latitude|longitude)([dnsew]|north|south|east|west)$/, '$1');

/** The columns that a header names. Nothing unless two of them are coordinates. */
export function columnsNamed(header: readonly string[]): Columns | undefined {
  const names = header.map(plainName);
  const columns: Columns = {};
  for (const [key, pattern] of Object.entries(NAMES)) {
    const found = names.flatMap((name, index) => (pattern.test(name) ? [index] : []));
    if (found.length) columns[key as keyof Columns] = found[0];
    // GDAL's own spelling is x, y, X, Y.
    if (found.length === 2 && (key === 'x' || key === 'y'))
      columns[key === 'x' ? 'east' : 'north'] ??= found[1];
  }
  const { x, y, east, north, ...rest } = columns;
  // Plain x and y are whichever pair has no other name. Alone, "longitud" or "Breite" is a length or a width.
  const hasPair = east !== undefined && north !== undefined;
  const all = hasPair
    ? { pixelX: x, pixelY: y, ...rest, east, north }
    : { ...rest, east: x ?? east, north: y ?? north };
  return all.east !== undefined && all.north !== undefined ? all : undefined;
}
