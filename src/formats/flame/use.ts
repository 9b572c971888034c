import type { Stage } from './dialects.ts';

/** One variation in one transform. */
export interface Use {
  /** The attribute, in lower case. */
  readonly written: string;
  name: string;
  weight: number;
  /** By their short names. */
  readonly params: Record<string, number>;
  stage: Stage;
  /** Before or after the others: whether it is added to the point, instead of taking its place. */
  isAdded: boolean;
}
