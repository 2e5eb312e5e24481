import * as v from 'valibot';
import { CodedError } from '../coded-error.js';
import { SAME_FILE, withLinksReplaced } from './files.js';
import { FORMAT, projectSchema, VERSION } from './schema.js';
import type { Project } from './types.js';

export type ProjectErrorCode = 'invalid-project' | 'newer-project' | 'unknown-id';

export class ProjectError extends CodedError<ProjectErrorCode> {
  override readonly name = 'ProjectError';
}

/** Checks a value against a part of the schema and returns a copy with the defaults filled in. */
export function parsePart<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  what: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue);
  const keyFault = issue.expected === 'never' ? 'There is no such field' : 'It is missing';
  const fault = issue.path?.at(-1)?.origin === 'key' ? keyFault : issue.message.slice(0, 200);
  throw new ProjectError(
    'invalid-project',
    `The ${what} is not valid${path ? ` at ${path}` : ''}. ${fault}.`,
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
        `The project is not valid JSON. ${(cause as Error).message}.`,
        { cause },
      );
    }
  }
  const { format = FORMAT, version } = (data ?? {}) as Record<string, unknown>;
  if (format === FORMAT && typeof version === 'number' && version > VERSION) {
    const versions = `The project is of format version ${version}; this release reads up to ${VERSION}.`;
    throw new ProjectError('newer-project', `${versions} Open it with a newer release.`);
  }
  const project: Project = { ...parsePart(projectSchema, data, 'project'), version: VERSION };
  const fileOf = (src: string): string | undefined =>
    project.sheets.find(({ id }) => SAME_FILE + id === src)?.image?.src;
  return withLinksReplaced(project, (src) => (src.startsWith(SAME_FILE) ? fileOf(src) : undefined));
}
