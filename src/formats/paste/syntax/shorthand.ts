// Writes out what equations leave to a helper function, a matrix of letters or other names. Every line keeps its number.

/** `G(x) = …`, `def g(x): return …` and `float g(float x) { return …`. */
const HELPER =
  /(?:^|(?<=[\s;,]))(\p{L}\w*)[([](?:(?:float|double) )?([uvwx])_?(?:, *[\w ]+)*[)\]] *(?::?=|[:{]\s*return) *([^\n;,\v]+)(?=[\n;\v]|$|, *(?:\n|$))/gu;
const NAME = String.raw`([a-w]\w{0,4})(?:\[\w\])?`;
const GAP = String.raw`[\s&,;()[\]{}·*]{1,24}`;
const POINT = String.raw`x(?:\[\w\])?${GAP}y(?:\[\w\])?`;
const lettersOf = (count: number): string => Array(count).fill(NAME).join(GAP);
const MATRIX_AND_SHIFT = new RegExp(
  `[[(] *${lettersOf(4)}${GAP}${POINT}${GAP}\\+${GAP}${lettersOf(2)}[\\s\\])]*[\\])]`,
  'g',
);
const HOMOGENEOUS = new RegExp(`[[(] *${lettersOf(6)}${GAP}0${GAP}0${GAP}1[\\s\\])]*[\\])]`, 'g');

export function withoutShorthand(text: string): string {
  const pair = (whole: string, [a, b, c, d, e, f]: string[]): string =>
    `${whole.replace(/[^\n()[\]{}]/g, ' ')} • (${a}*x + ${b}*y + ${e}, ${c}*x + ${d}*y + ${f})`;
  return withoutHelpers(inXAndY(text))
    .replace(MATRIX_AND_SHIFT, (whole, ...names) => pair(whole, names))
    .replace(HOMOGENEOUS, (whole, a, b, e, c, d, f) => pair(whole, [a, b, c, d, e, f]));
}

/** A map of two other variables, such as p[n+1] and θ[n+1]. */
function inXAndY(text: string): string {
  const names = [...new Set(text.match(/(?<!\p{L})\p{L}{1,8}(?=\[n ?\+ ?1\] *=)/gu))];
  if (names.length !== 2 || /(?<!\p{L})[xy](?!\p{L})/iu.test(text)) return text;
  return text.replace(new RegExp(`(?:${names.join('|')})(?=\\[n)`, 'gu'), (name) => ` ${'xy'[names.indexOf(name)]}`);
}

function withoutHelpers(original: string): string {
  let text = original;
  for (const [whole, name, parameter, body] of [...original.matchAll(HELPER)].slice(0, 4)) {
    // The parameter may run into a letter before it, as in μx.
    const use = new RegExp(`(?<![\\p{L}.]\\p{L}|\\.)${parameter}(?![\\p{L}\\d_[])`, 'gu');
    const call = new RegExp(`(?<![\\p{L}.])${name}[([]((?:[\\w' ]|\\[[\\w +-]*\\])+)(?:, *\\w+)*[)\\]]`, 'gu');
    const rest = text.replace(whole, whole.replace(/[^\n{]/g, ' '));
    if (body.length > 200 || /[[{y]/.test(body) || !use.test(body) || !call.test(rest)) continue;
    text = rest.replace(call, (_, value) => `(${body.replace(/[.\s]+$/, '').replace(use, ` ${value}`)})`);
  }
  return text;
}
