// The first half of `parseScene`. It takes just what scene.schema.json takes.
import type { JsonSchema } from '@valibot/to-json-schema';
import { scene } from '../fields/scene.ts';
import type { Keyframe, Scene, System } from '../scene.ts';
import { parseInput, refuseScene } from '../validate.ts';
import { schemaOf } from './shape.ts';

const HAS_RULE: JsonSchema = { anyOf: [{ required: ['family'] }, { required: ['formula'] }] };

/** What `parseShape` asks beyond the declarations, as JSON Schema says it, by the name of the definition. */
export const KEYWORDS: Readonly<Record<string, JsonSchema>> = {
  ifs: { allOf: [{ properties: { transforms: { contains: { properties: { weight: { exclusiveMinimum: 0 } } } } } }] },
  map: HAS_RULE,
  flow: HAS_RULE,
  scene: { not: { properties: { system: { required: ['family', 'formula'] } } } },
};

export function parseShape(input: unknown): Scene {
  const parsed = parseInput(schemaOf(scene), input, 'scene');
  const has = (system: System, key: string): boolean => Reflect.get(system, key) !== undefined;
  for (const [place, { system }] of partsOf(parsed)) {
    if (system?.kind === 'ifs') {
      if (!system.transforms.some(({ weight }) => weight > 0))
        refuseScene(`${place}system.transforms`, 'must have at least one weight above zero');
    } else if (system && !has(system, 'family') && !has(system, 'formula')) {
      refuseScene(`${place}system.family`, 'is missing, and there is no formula in its place');
    }
  }
  if (has(parsed.system, 'family') && has(parsed.system, 'formula'))
    refuseScene('system.formula', 'cannot be given along with a family');
  return parsed;
}

/** The scene and its keyframes, each with the start of its fields' names. */
export function partsOf(whole: Scene): [place: string, part: Scene | Keyframe][] {
  const parts = [whole, ...(whole.animation?.keyframes ?? [])];
  return parts.map((part, at) => [at ? `animation.keyframes[${at - 1}].` : '', part]);
}
