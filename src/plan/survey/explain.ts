import type { System } from '../../core/scene.ts';
import type { Survey } from './findings.ts';

/** Why a scene shows only dots, if it does. */
export function explainCollapse({
  system,
  survey: { collapsedTo },
}: {
  system: System;
  survey: Survey;
}): string | undefined {
  if (!collapsedTo) return undefined;
  if (system.kind === 'flow')
    return 'This flow settles: with these constants its orbit comes to rest at a point. Change one, or the start.';
  const points = collapsedTo === 1 ? 'a single point' : `${collapsedTo} points`;
  return system.kind === 'map'
    ? `This map collapses to ${points}: with these constants its orbits repeat instead of wandering. Change one a little.`
    : `This system collapses to ${points}. A fractal needs two or more transforms that pull toward different places.`;
}
