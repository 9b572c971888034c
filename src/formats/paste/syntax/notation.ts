// LaTeX, HTML and subscripts, rewritten as one would type them. Every line keeps its number.
import { functionCalled } from '../../../core/formula/spellings.ts';
import { plainSigns } from '../../text.ts';

/** Ends a row, as LaTeX's \\ does, but not a line. */
export const ROW_END = '\v';

const ENTITIES: Record<string, string> = { minus: '-', amp: '&', lt: '<', gt: '>', nbsp: ' ', deg: '°' };
const COMMANDS: Record<string, string> = {
  ...{ cdot: '·', times: '·', circ: '°', mapsto: '→', to: '→', rightarrow: '→', leftarrow: '←', gets: '←' },
  ...{ lvert: '|', rvert: '|', le: '<=', leq: '<=', prime: "'", varphi: 'phi', vartheta: 'theta', bmod: 'mod' },
};
const LAYOUT =
  /\\begin\{(array|tabular)\}\{[^{}\n]*\}|\\(begin|end|label|tag)\{[^{}\n]*\}|\\(left|right)\.|\\(left|right|[bB]igg?[lr]?|q?quad|hline|\w+rule|\w+style|nonumber)(?![a-z])|\\[,;:! ()[\]]|\$/g;

const lineEndsOf = (text: string): string => text.replace(/[^\n]+/g, '');

export function plainNotation(raw: string): string {
  const text = withIndices(withoutLatex(withoutHtml(plainSigns(raw))));
  return text
    .replace(/[′’]/g, "'")
    .replace(/\((?:float|double)\) ?/g, '')
    .replace(/(?<=\[n ?\+ ?1\] ?)==/g, '=')
    .replace(/(?:\w{1,5}\.)?(?:radians|deg2rad|toRadians)\(/g, '(pi/180)*(')
    .replace(/(?<=\d) ?(?:Degree|deg(?:rees)?)\b|\^ ?\(?°\)?/g, '°');
}

function withoutHtml(text: string): string {
  return text
    .replace(/<su([bp])>([^<\n]{1,20})<\/su[bp]>/g, (_, kind, inside) => `${kind === 'b' ? '_' : '^'}{${inside}}`)
    .replace(/<br ?\/?>|<\/tr>/g, ROW_END)
    .replace(/<\/t[dh]>/g, '|')
    .replace(/<\/?(?:math|[bip]|em|strong|var|code|pre|span|t[dhr]|table|tbody|thead)(?: [^<>\n]{1,200})?>/g, '')
    .replace(/&(minus|amp|lt|gt|nbsp|deg);/g, (_, name) => ENTITIES[name]);
}

function withoutLatex(raw: string): string {
  let text = withoutWikipediaDoubles(raw)
    .replace(/\\\\(\[\d+\w\w\])?/g, ROW_END)
    .replace(/\\begin\{\w?matrix\}/g, '[')
    .replace(/\\end\{\w?matrix\}/g, ']')
    .replace(/\\left\\?\{|\\right\./g, '')
    .replace(LAYOUT, ' ')
    .replace(/&? ?= ?&|& ?=(?=.*[xy])/g, ' = ')
    .replace(/\\[dt]?frac ?(\d) ?(\d)/g, '($1/$2)');
  // From the innermost braces outward.
  for (let depth = 0; depth < 4; depth++) {
    text = text
      .replace(/_[{(]([^{}()\n]{1,12})[})]/g, (_, index) => (/^\w\w+$|^\d$/.test(index) ? `_${index}` : `[${index}]`))
      .replace(/\^\{([^{}\n]*)\}/g, '^($1)')
      .replace(/\\(?:text\w*|math\w+|operatorname|mbox|vec)\{([^{}\n]*)\}/g, '$1')
      .replace(/\\sqrt ?(?:\{([^{}\n]*)\}|(\d))/g, ' sqrt($1$2)')
      .replace(/\\[dt]?frac ?\{([^{}\n]*)\} ?\{([^{}\n]*)\}/g, '(($1)/($2))');
  }
  return text
    .replace(/(?<=[\p{L}\d])\\(?=[a-z])/gu, ' \\')
    .replace(/\\([a-zA-Z]*)/g, (_, name) => (Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : name))
    .replace(/([-+*/(]) sqrt/g, '$1sqrt');
}

/** A formula copied from Wikipedia comes twice: first sign by sign, and then as LaTeX. */
function withoutWikipediaDoubles(text: string): string {
  const pieces = text.split('{\\displaystyle');
  const isSign = (word: string): boolean => /^(\P{L}*|\p{L}'?|mod)$/u.test(word) || !!functionCalled(word);
  return pieces
    .map((piece, at) => {
      if (at === pieces.length - 1) return piece;
      const words = piece.split(/(?<=\s)(?=\S)/);
      const end = words.findLastIndex((word) => !isSign(word.replace(/[\s\u2061-\u2064]/g, '')) || /\}/.test(word)) + 1;
      return words.slice(0, end).join('') + lineEndsOf(words.slice(end).join(''));
    })
    .join('{');
}

/** Every index goes in square brackets, as in x[n+1]. */
function withIndices(raw: string): string {
  const text = raw
    .replace(/[₀-₉₊₋ₙᵢₖₜ]+/g, (low) =>
      (/^[₀-₉]+$/.test(low) ? '_#' : '[#]').replace('#', low.normalize('NFKC').replace('−', '-')),
    )
    .replace(/(?<=\p{L})_([nikt])(?=[xy]|[^\p{L}\d_]|$)/gu, '[$1]')
    .replace(/\[\[(\d)\]\]/g, '[$1]')
    .replace(
      /(?<![\p{L}\d_])([\p{L}_][\p{L}\d_]*)\((\d|[ijkn] ?(?:[-+] ?1)?|[a-z]{1,3}, ?\d|\d, ?[a-z](?:[-+]1)?)\)/gu,
      (whole, name, index) => (functionCalled(name) || /rand|append|push/i.test(name) ? whole : `${name}[${index}]`),
    )
    // A subscript that was copied as plain text.
    .replace(/\b([xyz])(?: ?([nikt])|\[([nikt])\]) ?\+ ?1(?= *=(?!=))/gi, '$1[$2$3+1]');
  // Where other sums have spaces, the xn+1 in y's equation is the new x.
  return /\bxn\+1 =/.test(raw)
    ? text.replace(/^ *y\[n\+1\] =.* [-+] .*/gm, (line) => line.replace(/\bxn\+1(?![\d.])/g, 'x[n+1]'))
    : text;
}
