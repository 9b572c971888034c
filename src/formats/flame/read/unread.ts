// Reports whatever a flame holds that no reader asked for, unless it is known to be harmless.
import type { XmlElement } from '../element.ts';
import { isKnownParameter, ownersOf, variationCalled } from '../names.ts';
import { HARMLESS_ELEMENTS, isOff, KNOWN } from '../settings.ts';

/** Takes the name of each thing that the picture has to do without. */
export type Lacks = (what: string) => void;

const LONGEST_NAME = 40;

/** For one element, once it has been read. Its children that were read have to be reported by themselves. */
export function reportUnread(element: XmlElement, lacks: Lacks): void {
  const { settings, harmless } = KNOWN[element.tag];
  for (const [whole, written] of element.unreadAttributes) {
    const [name, value] = [whole.slice(0, 4 * LONGEST_NAME), written.trim().toLowerCase()];
    const setting = settings.find(({ names }) => names.test(name));
    if (setting) {
      if (!setting.isNeutral(value)) lacks(setting.called ?? `its ${name}`);
    } else if (!harmless.test(name) && !isOff(value)) {
      const called = describe(name, element);
      if (called) lacks(called);
    }
  }
  for (const { tag } of element.unreadChildren) if (!HARMLESS_ELEMENTS.test(tag)) lacks(`its <${tag}> element`);
}

/** Nothing for a parameter whose variation is not drawn either. */
function describe(name: string, { tag, attributes }: XmlElement): string | undefined {
  const short = name.slice(0, LONGEST_NAME);
  const repeated = /^(.*)#\d+#$/.exec(short)?.[1];
  if (repeated) return `a second ${repeated} in one ${tag}`;
  if (!tag.endsWith('xform')) return `its ${short}`;
  if (isKnownParameter(name)) return undefined;
  const owners = ownersOf(name, attributes);
  if (owners.length === 0) return `the variation ${short}`;
  return owners.every(variationCalled) ? short : undefined;
}
