/** A row of a table in a text file. */
export interface Row {
  /** From 1. */
  line: number;
  cells: string[];
}
