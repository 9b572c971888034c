import type { Scene } from '../../core/scene.ts';
import { addEntry, MAX_NESTING, ReadError, type Reading, tidyName } from '../reading.ts';
import { lineAt } from '../text.ts';

export function looksLikeScene(text: string): boolean {
  return (
    /"(version|system)"\s*:/.test(text) && /^\s*[[{]/m.test(text.slice(0, 2000)) && !text.includes('\n;fernlight ')
  );
}

/** One scene, or a list of them. */
export function readJson(text: string, fallbackName: string): Reading {
  // The fence that it had in a document, and comments above it, are no part of it.
  const value = parseJson(text.replace(/^[ \t]*(```|\/\/|#).*/gm, ''));
  const reading: Reading = { entries: [], problems: [] };
  const items: unknown[] = Array.isArray(value) ? value : [value];
  items.forEach((item, index) => {
    const given = (item as Partial<Scene> | null)?.name;
    const name =
      typeof given === 'string' ? tidyName(given) : items.length > 1 ? `${fallbackName} ${index + 1}` : fallbackName;
    // Editors use this field to find the schema.
    if (item instanceof Object) Reflect.deleteProperty(item, '$schema');
    addEntry(reading, { name }, () => item);
  });
  return reading;
}

export function parseJson(text: string): unknown {
  for (let at = 0, depth = 0, inString = false; at < text.length; at++) {
    const char = text[at];
    if (char === '"') inString = !inString;
    else if (inString) at += Number(char === '\\');
    else if (char === ']' || char === '}') depth--;
    else if ((char === '[' || char === '{') && ++depth > MAX_NESTING) {
      throw new ReadError(`This JSON nests deeper than the limit of ${MAX_NESTING}.`, lineAt(text, at));
    }
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    throw new ReadError(`This is not valid JSON: ${message}.`, position ? lineAt(text, Number(position)) : undefined);
  }
}

/** Indented, with each list of numbers on one line. */
export function writeJson(value: Scene | readonly Scene[]): string {
  const indented = JSON.stringify(value, undefined, 2);
  return `${indented.replace(/\[\n([-\d.e+,\s]+)\]/g, (_, numbers: string) => `[${numbers.trim().replace(/\s+/g, ' ')}]`)}\n`;
}

/** In short lines of ASCII, with no spaces and nothing that could end a comment in XML. Joined, they are JSON. */
export function jsonLines(value: unknown): string[] {
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return (
    JSON.stringify(value)
      .replace(/[^!-~]|[<>]|-(?=-)/g, escaped)
      .match(/.{1,120}/g) ?? []
  );
}
