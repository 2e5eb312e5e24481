export { parseProject, ProjectError, type ProjectErrorCode } from './project/parse.js';
export type { Measurement, Project, Sheet } from './project/types.js';
