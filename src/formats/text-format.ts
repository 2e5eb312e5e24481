// Tells text formats apart by their syntax. A word alone proves nothing, since it may be the name of a point.

/** An object with its first key, nested lists, or a line of nothing but brackets. */
const JSON_START = /^(\[\s*)*\{\s*("[^"]*"|'[^']*'|\w+)\s*:|^\[\s*\[|^[{[][{[\]} \t]*([\r\n]|$)/;
/** A declaration, a document type, or a tag that has an attribute or is followed by another tag. */
const XML_START = /^<(\??[\w:-]+\s+[\w:-]+\s*=|!DOCTYPE\s+[a-z]|[\w:-]+\s*\/?>\s*(<|$))/i;
const XML_ROOTS = new Map([
  ['svg', 'image/svg+xml'],
  ['kml', 'application/kml'],
  ['gpx', 'application/gpx'],
  ['pamdataset', 'text/crs'],
  ['geodataxform', 'text/crs'],
]);

/** The names under which OpenCV, ROS and their users store a camera's matrix. */
export const CAMERA_MATRIX = 'camera_?matrix|intrinsic_?matrix|mtx';
const CAMERA_ELEMENT = new RegExp(String.raw`<(${CAMERA_MATRIX})[\s>]`, 'i');
/** A YAML key, at the start of a line or within braces, whose value is a collection or nine numbers. */
const CAMERA_ENTRY = new RegExp(
  String.raw`^[ \t-]*((\w+: *)?\{(.*,)? *)?["']?(${CAMERA_MATRIX}|intrinsics)["']? *:\s*` +
    String.raw`(\[(?![,;|\t])|[{!&*#]|-\s|["']?[a-z]\w*["']? *:|(["'|>]\s*)?([-+\d.e]+[\s,]+){8}1)`,
  'im',
);
/** A line with a coordinate system, then five numbers and a picture's name. */
const ODM_START = new RegExp(
  String.raw`^(#.*[\r\n]\s*)*"?(EPSG:|\+proj=|WGS ?84\W+UTM).*[\r\n]\s*(#.*[\r\n]\s*)*` +
    String.raw`(([-+]?[\d.]+(,\d+(?=[ \t;]))?|nan)[ \t,;]+){5}\S*[a-z]`,
  'i',
);
const OZI_HEADER = /^OziExplorer\sMap\sData\sFile(\s+Version\s+[\d.,]+)?[^\w\r\n]*[\r\n]/i;
/** A keyword with its quoted name, and then the next keyword or the end. */
const WKT_START =
  /^((PROJ|GEO[GD]|COMPOUND|BOUND|ENG)CRS|(PROJ|GEOG|COMPD_|LOCAL_)CS)\s*\[\s*("[^"]*"\s*(,\s*[a-z]|\]\s*$)|SOURCECRS)/i;
/** Each further line of a PROJ string is more parameters or a comment. */
const PROJ_STRING = /^\+proj=(?![^]*[\r\n][ \t]*[\w"])/i;

/** Comments, and then the first section. */
const DXF_START = /^(999 *[\r\n]+[^\r\n]+[\r\n]+ *)*0 *[\r\n]+SECTION\b/;

const PLAIN_FORMATS: [format: string, syntax: RegExp][] = [
  ['text/dxf', DXF_START],
  ['text/camera', CAMERA_ENTRY],
  ['text/ozi', OZI_HEADER],
  ['text/odm', ODM_START],
  ['text/crs', WKT_START],
  ['text/crs', PROJ_STRING],
];

function xmlFormat(xml: string): string | undefined {
  const root = /<(?![?!])(?:[\w-]+:)?([\w-]+)/.exec(xml)?.[1].toLowerCase() ?? '';
  return XML_ROOTS.get(root) ?? (CAMERA_ELEMENT.test(xml) ? 'text/camera' : undefined);
}

/** The format of a text, from its start. The kinds of JSON are told apart once it is parsed. */
export function textFormat(text: string): string | undefined {
  if (JSON_START.test(text)) return 'application/json';
  const markup = text.startsWith('<') ? text.replace(/<!--.*?(-->|$)/gs, '').trimStart() : '';
  if (XML_START.test(markup)) return xmlFormat(markup);
  const format = PLAIN_FORMATS.find(([, syntax]) => syntax.test(text))?.[0];
  return format ?? (text && !text.includes('\0') ? 'text/plain' : undefined);
}
