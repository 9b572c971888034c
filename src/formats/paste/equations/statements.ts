// Finds what a text says about the next point: assignments, arrows, lambdas and returns, in any language.
import { functionCalled, isGreek } from '../../../core/formula/spellings.ts';
import { axisOf, isList, keyOf, targetAxisOf } from '../syntax/names.ts';
import { isAssignment, isSign, numbersIn, type Place, splitAt, type Token, wordsIn } from '../syntax/tokens.ts';

/** `targets = values`. A tuple that is returned has no targets. */
export interface Statement extends Place {
  readonly targets: readonly string[];
  readonly values: readonly Token[][];
  readonly isComment: boolean;
  /** Whether it is such as x += 1. */
  readonly isCompound?: boolean;
  /** Whether it is a tuple with arithmetic around it, as in (x, y)/2. */
  readonly isOperand?: boolean;
}

const END = /^([,;&"'“”`•.→←↦]|.?=|<?<-|[-=]>|&&)$/;
const OPERATOR = /^\.?[-+*/^·×]+$/;
const SHORT_WORDS = /^(if|or|on|in|at|is|to|do|fi)$/i;

/** In the order of the text. `isDefined` tells a name that the text gives a value from a word of prose. */
export function statementsIn(
  tokens: readonly Token[],
  isDefined: (word: string) => boolean,
  isComment = false,
): Statement[] {
  const found: Statement[] = [];
  const valuesAt = (start: number, most: number): Token[][] => {
    const values = [expressionAt(tokens, start, isDefined)];
    const tuple = most > 1 && tupleOf(values[0]);
    if (tuple) return tuple;
    for (let end = start + values[0].length; values.length < most && isSign(tokens[end], ','); ) {
      values.push(expressionAt(tokens, end + 1, isDefined));
      end += 1 + values[values.length - 1].length;
    }
    return values;
  };
  let taken = -1;
  tokens.forEach((token, at) => {
    const add = (targets: string[], values: Token[][], isCompound = false): void => {
      if (values.some((value) => value.length === 0)) return;
      const isOperand =
        token.kind === 'group' &&
        (before?.kind === 'number' || [before, tokens[at + 1]].some((near) => isSign(near, '+', '*', '/', '·')));
      found.push({ at: token.at, line: token.line, targets, values, isComment, isCompound, isOperand });
      if (values.length > 1) taken = Math.max(...values.flat().map((inner) => inner.at));
    };
    const before = tokens[at - (isSign(tokens[at - 1], '"', "'") ? 2 : 1)];
    const isLambda = isSign(token, ':') && tokens.slice(Math.max(0, at - 6), at).some(({ text }) => text === 'lambda');
    const isField = isSign(token, ':', '->', '→', '↦') && before?.kind === 'word' && !!axisOf(before.text);
    if (isLambda || isSign(token, '=>') || /^(return|yield)$/i.test(token.text)) add([], valuesAt(at + 1, 3));
    else if (isAssignment(token) || isField || isSign(token, '+=', '-=', '*=', '/=')) {
      const targets = targetsBefore(tokens, before ? tokens.indexOf(before, Math.max(0, at - 2)) : -1);
      const start = at + 1 + Number(isField && isSign(tokens[at + 1], '"'));
      if (targets.length > 0) add(targets, valuesAt(start, targets.length), /^[-+*/]=/.test(token.text));
    } else if (token.kind === 'comment') found.push(...statementsIn(token.items, isDefined, true));
    else if (token.kind === 'group' && token.at > taken) {
      const caller = before?.kind === 'word' && !token.isSpaced ? before.text : '';
      const tuple = isList(caller) && (caller !== 'point' || isSign(tokens[at - 2], '=')) && tupleOf([token]);
      if (/\.(append|push)$/.test(caller) && targetAxisOf(caller))
        add([caller.replace(/\.\w+$/, '[n+1]')], [token.items]);
      else if (tuple) add([], tuple);
      else found.push(...statementsIn(token.items, isDefined, isComment));
    }
  });
  return found;
}

/** One name, or all the coordinates, as in `x, y =` and `(x', y') =`. */
function targetsBefore(tokens: readonly Token[], at: number): string[] {
  const last = tokens[at];
  const isCall = last?.kind === 'group' && tokens[at - 1]?.kind === 'word' && !last.isSpaced;
  if (isCall) return targetAxisOf(tokens[at - 1].text) ? [`${tokens[at - 1].text}'`] : [];
  const names = last?.kind === 'group' ? wordsIn(last.items) : last?.kind === 'word' ? [last] : [];
  for (let i = at; names.length < 3 && isSign(tokens[i - 1], ',') && tokens[i - 2]?.kind === 'word'; i -= 2) {
    // The y of "x' = y, y' = x" is a value.
    if (tokens[i - 3]?.kind === 'number' || (tokens[i - 3]?.kind === 'sign' && !isSign(tokens[i - 3], ',', ';', ':')))
      break;
    names.unshift(tokens[i - 2]);
  }
  const axes = names.map(({ text }) => targetAxisOf(text)).join('');
  if (/^(xy|yx|xyz)$/.test(axes) && axes.length === names.length) return names.map(({ text }) => text);
  return last?.kind === 'word' ? [last.text] : [];
}

/** The two or three values in brackets, through any calls that only make a list of them. */
function tupleOf(tokens: readonly Token[]): Token[][] | undefined {
  const last = tokens.at(-1);
  if (last?.kind !== 'group' || tokens.slice(0, -1).some(({ kind }) => kind !== 'word')) return undefined;
  if (last.items.some((token) => isAssignment(token) || isSign(token, ':', '=>', '->'))) return undefined;
  const hasCommas = last.items.some((token) => isSign(token, ','));
  const parts = splitAt(last.items, (token) =>
    hasCommas ? isSign(token, ',') : token.kind === 'break' && token.text !== '\n',
  )
    .map((part) => part.filter(({ kind }) => kind !== 'break' && kind !== 'comment'))
    .filter((part) => part.length > 0);
  if (parts.length === 1) return tupleOf(parts[0]);
  return parts.length <= 3 && parts.length > 1 && !parts.some(holdsList) ? parts : undefined;
}

/** Whether there is a list or a matrix in it, which no formula has. */
export function holdsList(tokens: readonly Token[]): boolean {
  return tokens.some(({ kind, items }, at) => {
    if (kind !== 'group') return false;
    const isCall = tokens[at - 1]?.kind === 'word' && !isList(tokens[at - 1].text);
    const isDivided = items.some((inner) => isSign(inner, ',', '&') || (inner.kind === 'break' && inner.text !== '\n'));
    return (isDivided && !isCall) || holdsList(items);
  });
}

/** The arithmetic that starts there, up to the next statement or to prose. */
function expressionAt(tokens: readonly Token[], start: number, isDefined: (word: string) => boolean): Token[] {
  const isProse = ({ kind, text }: Token): boolean =>
    kind === 'word' &&
    (SHORT_WORDS.test(text) || /^[\p{L}]{3}/u.test(text)) &&
    !(
      axisOf(text) ||
      functionCalled(keyOf(text)) ||
      isGreek(text) ||
      isDefined(text) ||
      /^\w?[xy]n?[xy]n?\b|^\w[xy]n$/.test(text)
    );
  let [end, isChoice] = [start, false];
  for (; end < tokens.length; end++) {
    const [last, token, next] = [tokens[end - 1], tokens[end], tokens[end + 1]];
    const isOpen = end === start || (last.kind === 'sign' && OPERATOR.test(last.text));
    isChoice ||= isSign(token, '?');
    if (token.kind === 'break') {
      const goesOn =
        next?.kind === 'sign' &&
        OPERATOR.test(next.text) &&
        tokens[end + 2]?.isSpaced &&
        !startsStatement(tokens, end + 2);
      if (token.text === '\n' && (isOpen || goesOn)) continue;
      break;
    }
    if (token.kind === 'comment' || (token.kind === 'sign' && END.test(token.text))) break;
    if ((isSign(token, ':') && !isChoice) || (token.kind === 'word' && isAssignment(next))) break;
    if (isOpen || !token.isSpaced || last.kind === 'sign' || last.kind === 'break') continue;
    const isWeight = token.kind === 'number' && (token.text.includes('.') || isSign(next, '%'));
    const isAside =
      token.kind === 'group' &&
      !functionCalled(last.text) &&
      (wordsIn(token.items).some(isProse) ||
        token.items.some((inner) => isSign(inner, '=', '%')) ||
        numbersIn(token.items).length === token.items.length);
    if (isProse(token) || isWeight || isAside) break;
  }
  const value = tokens.slice(start, end);
  // A bar that has a space on each side, and follows a value, is the edge of a table's cell.
  const bar = value.findIndex((token) => isSign(token, '|'));
  const isEdge = bar > 0 && value[bar - 1].kind !== 'sign' && (value[bar + 1]?.isSpaced ?? true);
  return isEdge ? value.slice(0, bar) : value;
}

/** Whether the rest of the line is an item of a list, and not more of the sum above. */
function startsStatement(tokens: readonly Token[], start: number): boolean {
  for (let at = start; at < tokens.length && tokens[at].kind !== 'break'; at++)
    if (
      isAssignment(tokens[at]) ||
      isSign(tokens[at], ':') ||
      wordsIn([tokens[at]]).some(({ text }) => /^\p{L}{5}|^[fƒwT]_?\d/u.test(text) && !axisOf(text))
    )
      return true;
  return false;
}
