// A map whose constants move is drawn from the surveys of maps close to it, which no periodic window can empty.
import { type Cloud, createCloud } from '../../core/geometry.ts';
import { START_COUNT, type Survey } from './findings.ts';
import { inkOf } from './ink.ts';
import { CHAOS_THRESHOLD } from './survey-map.ts';

/** Those that are chaotic, or failing that, those that have not collapsed. */
export function liveliest(surveys: readonly Survey[]): Survey[] {
  const spread = surveys.filter(({ collapsedTo }) => !collapsedTo);
  const chaotic = spread.filter(({ lyapunov = 0 }) => lyapunov >= CHAOS_THRESHOLD);
  return chaotic.length > 0 ? chaotic : spread;
}

/** One survey with an equal part from each of the liveliest. Nothing, if they have all collapsed. */
export function pooled(surveys: readonly Survey[]): Survey | undefined {
  const parts = liveliest(surveys);
  if (parts.length === 0) return undefined;
  const outline = mixed(parts.map(({ outline }) => outline));
  const mean = (of: (part: Survey) => number | undefined): number =>
    parts.reduce((sum, part) => sum + (of(part) ?? 0), 0) / parts.length;
  return {
    inks: parts.map(({ starts }) => inkOf(starts, outline)).sort((a, b) => a - b),
    starts: mixed(parts.map(({ starts }) => starts)),
    outline,
    warmUp: Math.ceil(mean(({ warmUp }) => warmUp)),
    lyapunov: mean(({ lyapunov }) => lyapunov),
    stepRange: [mean(({ stepRange }) => stepRange?.[0]), mean(({ stepRange }) => stepRange?.[1])],
  };
}

function mixed(clouds: readonly Cloud[]): Cloud {
  const all = createCloud(START_COUNT, !!clouds[0].z);
  for (let i = 0; i < START_COUNT; i++) {
    const { x, y, z } = clouds[i % clouds.length];
    const at = i % x.length;
    all.x[i] = x[at];
    all.y[i] = y[at];
    if (all.z && z) all.z[i] = z[at];
  }
  return all;
}
