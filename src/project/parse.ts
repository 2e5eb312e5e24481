import * as v from 'valibot';
import { CodedError } from '../coded-error.js';
import { PROJECT, projectMessage, type CheckKey, type ProjectKey } from '../messages/en/project.js';
import type { Message } from '../messages/message.js';
import { SAME_FILE, withLinksReplaced } from './files.js';
import { FORMAT, projectSchema, VERSION } from './schema.js';
import type { Project } from './types.js';

export type ProjectErrorCode = 'invalid-project' | 'newer-project' | 'unknown-id';

export class ProjectError extends CodedError<ProjectErrorCode> {
  override readonly name = 'ProjectError';
}

/** What `parsePart` can name in its error. */
export type PartName = { [Key in ProjectKey]: Key extends `part.${infer Name}` ? Name : never }[ProjectKey];

/** The schema's own checks give a key of the catalogue as their message. Valibot's give English. */
function faultOf({ path, expected, received, requirement, message }: v.GenericIssue): Message {
  if (path?.at(-1)?.origin === 'key')
    return projectMessage(expected === 'never' ? 'invalid.unknownField' : 'invalid.missing');
  if (message === 'invalid.tooMany')
    return projectMessage(message, { count: received, limit: String(requirement) });
  return Object.hasOwn(PROJECT, message)
    ? projectMessage(message as CheckKey)
    : { message: `${message.slice(0, 200)}.` };
}

/** Checks a value against a part of the schema and returns a copy with the defaults filled in. */
export function parsePart<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  name: PartName,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue);
  const values = { part: projectMessage(`part.${name}`), fault: faultOf(issue) };
  throw new ProjectError(
    'invalid-project',
    path ? projectMessage('invalid.partAt', { ...values, path }) : projectMessage('invalid.part', values),
  );
}

/**
 * Checks a project, given as data or as JSON text, and returns a copy in the current version.
 * @throws ProjectError naming the first fault.
 */
export function parseProject(document: unknown): Project {
  let data = document;
  if (typeof document === 'string') {
    try {
      data = JSON.parse(document.replace(/^\uFEFF/, ''));
    } catch (cause) {
      throw new ProjectError(
        'invalid-project',
        projectMessage('invalid.json', { reason: (cause as Error).message }),
        { cause },
      );
    }
  }
  const { format = FORMAT, version } = (data ?? {}) as Record<string, unknown>;
  if (format === FORMAT && typeof version === 'number' && version > VERSION) {
    throw new ProjectError('newer-project', projectMessage('project.newer', { version, latest: VERSION }));
  }
  const project: Project = { ...parsePart(projectSchema, data, 'project'), version: VERSION };
  const fileOf = (src: string): string | undefined =>
    project.sheets.find(({ id }) => SAME_FILE + id === src)?.image?.src;
  return withLinksReplaced(project, (src) => (src.startsWith(SAME_FILE) ? fileOf(src) : undefined));
}
