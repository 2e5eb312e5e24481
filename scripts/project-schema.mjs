import { toJsonSchema } from '@valibot/to-json-schema';

/** The validator's own schema. JSON Schema cannot say its checks across fields, such as unique ids. */
export function projectJsonSchema(projectSchema) {
  return {
    title: 'geo-image-measure project',
    ...toJsonSchema(projectSchema, { ignoreActions: ['check', 'transform'] }),
  };
}
