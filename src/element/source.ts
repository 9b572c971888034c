import type { Scene } from '../core/scene.ts';
import { shown } from '../core/validate.ts';
import { readScenes } from '../formats/read-scenes.ts';
import { describeProblem, MAX_FILE_BYTES, type Reading } from '../formats/reading.ts';
import { readJson } from '../formats/scene/json.ts';
import { fromFragment } from '../formats/scene/link.ts';
import { preset } from '../gallery/presets.ts';

export interface Loaded {
  readonly scene: Scene;
  /** What the scene had to do without. */
  readonly notice?: string;
}

/** The scene that an attribute names. Rejects with a message for the page's author. */
export async function loadScene(
  attribute: 'scene' | 'src' | 'preset' | undefined,
  value: string,
  signal: AbortSignal,
): Promise<Loaded> {
  if (!attribute) throw new Error('It needs a preset, a src or a scene, as in <fern-light preset="clifford">.');
  if (attribute === 'preset') return { scene: preset(value.trim()) };
  try {
    return attribute === 'src' ? await fromAddress(value, signal) : entryOf(readJson(value, 'scene'));
  } catch (error) {
    throw new Error(`${attribute === 'src' ? value.slice(0, 80) : 'Its scene'}: ${(error as Error).message}`);
  }
}

/** A link from the page holds its scene. Any other address is a file's, whose fragment may name an entry. */
async function fromAddress(address: string, signal: AbortSignal): Promise<Loaded> {
  const url = new URL(address, document.baseURI);
  if (/^#(scene|preset)=/.test(url.hash)) return { scene: fromFragment(url.hash) as Scene };
  const response = await fetch(url, { signal }).catch(() => {
    throw new Error('It cannot be fetched. A file on another site needs CORS, and a page on disk cannot fetch files.');
  });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  const reading = await readScenes(await startOf(response), url.pathname);
  return entryOf(reading, decodeURIComponent(url.hash.slice(1)));
}

/** Enough to tell that a file is past the limit. A poster has its scene at its start. */
async function startOf({ body }: Response): Promise<ArrayBuffer> {
  const parts: BlobPart[] = [];
  const reader = body?.getReader();
  for (let bytes = 0; reader && bytes <= MAX_FILE_BYTES; ) {
    const { value } = await reader.read();
    if (!value) break;
    parts.push(value);
    bytes += value.length;
  }
  await reader?.cancel();
  return new Blob(parts).arrayBuffer();
}

function entryOf({ entries, problems }: Reading, name = ''): Loaded {
  const entry = name ? entries.find((each) => each.name === name) : entries[0];
  if (entry) {
    const own = problems.filter((problem) => !problem.name || problem.name === entry.name);
    return { scene: entry.scene, notice: own.map(describeProblem).join(' ') };
  }
  const problem = problems.find((each) => !name || !each.name || each.name === name);
  if (problem) throw new Error(describeProblem({ ...problem, name: undefined }));
  throw new Error(name ? `It has no entry called ${shown(name)}.` : 'It is empty.');
}
