import type { CustomVariations } from '../../core/flame/table.ts';
import type { Dialect } from './dialects.ts';
import type { MissingVariations } from './read/missing-variations.ts';
import type { Lacks } from './read/unread.ts';

/** What the xforms of one flame are read with. */
export interface Context {
  readonly dialect: Dialect;
  /** Whether the flame's z can make a difference. */
  readonly hasZ: boolean;
  /** The scene's own variations, in a flame that we wrote. */
  readonly custom: NonNullable<CustomVariations>;
  readonly missing: MissingVariations;
  readonly lacks: Lacks;
}
