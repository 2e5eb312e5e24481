import { messagesOf } from '../message.js';

/** Why a project or an edit is refused. */
export const PROJECT = {
  'project.newer':
    'The project is of format version {version}; this release reads up to {latest}. Open it with a newer release.',
  'project.depthDamaged': 'The project’s depth map is damaged. Open its file again.',
  'project.depthElsewhere': 'The project’s depth map is in {address}. Open its file again.',

  'invalid.json': 'The project is not valid JSON. {reason}.',
  'invalid.part': '{part} is not valid. {fault}',
  'invalid.partAt': '{part} is not valid at {path}. {fault}',
  'invalid.unknownField': 'There is no such field.',
  'invalid.missing': 'It is missing.',
  'invalid.tooMany': 'It has {count} items; the limit is {limit}.',
  'schema.order': 'A least value is above its greatest.',
  'schema.color': 'Expected a colour such as #2563eb.',
  'schema.profile': 'Only a length has a profile, with limits for its own points.',
  'schema.points': 'It has too many points for its type.',
  'schema.holes': 'Only an area has holes.',
  'schema.openings': 'Only an area has doors and windows.',
  'schema.size': 'Only an area of four points and no holes has a size.',
  'schema.accuracies': 'It needs one accuracy for each point.',
  'schema.latitude': 'A latitude is outside -90 to 90; positions are [longitude, latitude].',
  'schema.data': 'Expected plain JSON of at most 32,000 characters and 32 levels.',
  'schema.itemIds': 'Two of its items have the same id.',
  'schema.sheetIds': 'Two sheets have the same id.',

  'part.project': 'The project',
  'part.sheet': 'The changed sheet',
  'part.pin': 'The pin',
  'part.distance': 'The distance',
  'part.rectangle': 'The rectangle',
  'part.camera': 'The camera',
  'part.measurement': 'The measurement',
  'part.height': 'The height',
  'part.pitch': 'The pitch',
  'part.profile': 'The profile',

  'full.sheets': 'A project holds at most {limit} sheets.',
  'full.megabytes': 'A project holds at most {limit} MB of pictures.',
  'full.pointPhotos': 'A point holds at most {limit} photos. Delete one, or add another point.',
  'full.photos': 'A project holds at most {limit} photos. Delete some, or start another project.',
  'full.pins': 'A sheet holds at most {limit} pins.',
  'full.distances': 'A sheet holds at most {limit} distances.',
  'full.rectangles': 'A sheet holds at most {limit} rectangles.',
  'full.lines': 'A sheet holds at most {limit} lines.',
  'full.measurements': 'A sheet holds at most {limit} measurements.',
  'full.details': 'A sheet holds at most {limit} details.',

  'typed.notCamera':
    '"{text}" is not a camera. Type fx, fy, cx, cy in pixels, a field of view across such as 69°, or a 35 mm equivalent such as 26 mm.',
  'typed.notSize': '"{text}" is not a size. Type one such as 297 x 210 mm, or A4.',
  'typed.notLength': '"{text}" is not a length. Type one such as 3 m ± 2 cm.',
} as const;

export type ProjectKey = keyof typeof PROJECT;
/** The text of one of the schema's own checks. */
export type CheckKey = Extract<ProjectKey, `schema.${string}`>;

export const projectMessage = messagesOf(PROJECT);
