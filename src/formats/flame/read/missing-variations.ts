import { VARIATIONS } from '../../../core/flame/table.ts';
import { type IfsSystem, MAX_CUSTOM_VARIATIONS, MAX_VARIATION_PARAMS } from '../../../core/scene.ts';
import { isParameterName, isVariationName } from '../../../core/schema/check-flame.ts';
import { parseDecimal } from '../../text.ts';
import { stageOf } from '../dialects.ts';
import type { XmlElement } from '../element.ts';
import { isKnownParameter, ownersOf, unnumbered, variationCalled } from '../names.ts';
import { isOff, isSetting } from '../settings.ts';
import type { Use } from '../use.ts';
import type { Lacks } from './unread.ts';

/** The variations of one flame that we lack. The scene keeps their weights and parameters, until someone defines them. */
export class MissingVariations {
  private readonly defaults = new Map<string, Record<string, number>>();

  get declarations(): IfsSystem['customVariations'] {
    return Object.fromEntries([...this.defaults].map(([name, params]) => [name, { params }]));
  }

  /** Reads those of an xform whose known variations have been read, by their attributes. */
  take(xform: XmlElement, lacks: Lacks): Map<string, Use> {
    const numbers = xform.unreadAttributes.flatMap(([written, text]) => {
      const value = parseDecimal(text.trim()) ?? Number.NaN;
      return Math.abs(value) < 1e30 && !isSetting(xform.tag, written) ? [{ written, value }] : [];
    });
    const uses = new Map<string, Use>();
    for (const { written, value: weight } of numbers) {
      const name = unnumbered(xform.spellingOf(written));
      const hasRoom = this.defaults.has(name) || this.defaults.size < MAX_CUSTOM_VARIATIONS;
      if (!hasRoom || isOff(String(weight)) || !isVariationName(name) || !isVariation(written, xform)) continue;
      if (uses.size === MAX_CUSTOM_VARIATIONS) break;
      this.defaults.set(name, this.defaults.get(name) ?? {});
      uses.set(written, { written, name, weight, params: {}, stage: stageOf(written), isAdded: false });
      xform.text(written);
      lacks(`the variation ${name}`);
    }
    for (const { written, value } of numbers) {
      const use = uses.get(ownersOf(written, xform.attributes).findLast((owner) => uses.has(owner)) ?? '');
      if (!use || uses.has(written)) continue;
      const [short, defaults = {}] = [
        xform.spellingOf(written).slice(use.written.length + 1),
        this.defaults.get(use.name),
      ];
      if (short === 'fx_priority' || !isParameterName(short)) continue;
      if (!Object.hasOwn(defaults, short) && Object.keys(defaults).length < MAX_VARIATION_PARAMS)
        defaults[short] = value;
      if (Object.hasOwn(defaults, short)) use.params[short] = value;
      xform.text(written);
    }
    return uses;
  }
}

/** A parameter's name is its variation's with something added, but so is that of a variation such as blur_heart. */
function isVariation(written: string, { attributes }: XmlElement): boolean {
  if (/^(color|color_speed|symmetry|opacity)#/.test(written)) return false;
  if (attributes.has(`${written}_fx_priority`)) return true;
  const takesNone = (owner: string): boolean => {
    const known = VARIATIONS.get(variationCalled(owner) ?? '');
    return !!known && Object.keys(known.params ?? {}).length === 0 && !written.endsWith('_fx_priority');
  };
  return !isKnownParameter(written) && ownersOf(written, attributes).every(takesNone);
}
