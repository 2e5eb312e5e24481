/** The colour of references, as opposed to measurements. */
export const REFERENCE_COLOR = '#ea580c';
