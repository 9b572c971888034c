// What flame files call the variations and their parameters. Attributes are compared in lower case.
import '../../core/flame/variations/all.ts';
import { VARIATIONS } from '../../core/flame/table.ts';

const NAMES = new Map([
  ...[...VARIATIONS.keys()].map((name) => [name.toLowerCase(), name] as const),
  ...Object.entries({ bwraps7: 'bwraps', circleblur: 'blur_circle' }),
  // Only with a prefix are these what we have under another name.
  ...Object.entries({ pre_blur: 'gaussian_blur', pre_gaussian: 'gaussian_blur', post_gaussian: 'gaussian_blur' }),
  ...Object.entries({ pre_bwraps2: 'bwraps', post_bwraps2: 'bwraps' }),
]);

/** JWildfire writes a second one in a transform as name#1#. That is not XML, so a scene's own variation is name.1. */
export function unnumbered(written: string): string {
  return written.replace(/(#\d+#|\.\d+)$/, '');
}

/** Our name for the variation that an attribute stands for, if we have it. */
export function variationCalled(written: string): string | undefined {
  const plain = unnumbered(written);
  return NAMES.get(plain) ?? NAMES.get(plain.replace(/^(pre|post)_/, ''));
}

const OLDER_STARTS = new Map(
  Object.entries({ mobius: '', oscilloscope: 'oscope_', lineart3d: 'lt_', post_smartcrop: 'post_scrop_' }),
);

/** The attributes that may hold one parameter. Apophysis writes Re_A for mobius_re_a. */
export function spellingsOf(written: string, short: string): string[] {
  const starts = [`${written}_`, OLDER_STARTS.get(written) ?? []].flat();
  return starts.map((start) => start + short.toLowerCase());
}

const PARAMETERS = new Set(
  [...VARIATIONS].flatMap(([name, { params = {} }]) =>
    Object.keys(params).flatMap((short) => spellingsOf(name.toLowerCase(), short)),
  ),
);

/** Some programs write a variation's parameters even where it is not in use. */
export function isKnownParameter(attribute: string): boolean {
  return PARAMETERS.has(attribute);
}

/** The attributes of the xform whose names this one's starts with. A parameter's variation is among them. */
export function ownersOf(attribute: string, attributes: ReadonlyMap<string, string>): string[] {
  return [...attribute.slice(0, 160).matchAll(/_/g)]
    .map(({ index }) => attribute.slice(0, index))
    .filter((start) => attributes.has(start) && start !== 'post');
}
