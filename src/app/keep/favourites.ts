// Each favourite is a scene's JSON under a key of its own, so two tabs can never overwrite each other's.

import '../../core/flame/variations/all.ts';
import { MAX_NAME_LENGTH, type Scene } from '../../core/scene.ts';
import { parseScene } from '../../core/schema/parse-scene.ts';

const FAVOURITE_PREFIX = 'fernlight.favourite.';
export const UNTITLED = 'Untitled';

export interface Favourite {
  readonly key: string;
  /** Absent if this version cannot read it. It is kept all the same. */
  readonly scene?: Scene;
}

function withStorage<T>(use: (storage: Storage) => T): T {
  try {
    return use(localStorage);
  } catch (error) {
    const isFull = (error as Error).name === 'QuotaExceededError';
    throw new Error(
      isFull
        ? "The browser's storage is full, so that was not kept. Remove some favourites, or save the picture instead."
        : 'The browser blocks storage for this page, so there are no favourites. A link or a saved picture keeps a scene too.',
    );
  }
}

/** The newest first. */
export function listFavourites(): Favourite[] {
  return withStorage((storage) =>
    Object.keys(storage)
      .filter((key) => key.startsWith(FAVOURITE_PREFIX))
      .sort()
      .reverse()
      .map((key) => {
        try {
          return { key, scene: parseScene(JSON.parse(storage.getItem(key) ?? '')) };
        } catch {
          return { key };
        }
      }),
  );
}

/** Returns how many were not there already. */
export function addFavourites(scenes: readonly Scene[]): number {
  const known = new Set(listFavourites().map(({ scene }) => JSON.stringify(scene)));
  const added = new Set(scenes.map((scene) => JSON.stringify(scene)).filter((json) => !known.has(json)));
  const now = Date.now();
  [...added].reverse().forEach((json, index) => {
    const key = `${FAVOURITE_PREFIX}${now + index}.${crypto.getRandomValues(new Uint32Array(1))[0]}`;
    storeFavourite(key, JSON.parse(json));
  });
  return added.size;
}

/** Under a name that no other has. Returns whether it was not there already, by any name. */
export function keepFavourite(scene: Scene): boolean {
  const kept = listFavourites().flatMap((favourite) => favourite.scene ?? []);
  const nameless = (each: Scene): string => JSON.stringify({ ...each, name: undefined });
  if (kept.some((other) => nameless(other) === nameless(scene))) return false;
  const stem = (scene.name ?? UNTITLED).slice(0, MAX_NAME_LENGTH - 8);
  let { name } = scene;
  for (let number = 2; kept.some((other) => other.name === name); number++) name = `${stem} ${number}`;
  return addFavourites([parseScene({ ...scene, name })]) > 0;
}

export function storeFavourite(key: string, scene: Scene): void {
  withStorage((storage) => storage.setItem(key, JSON.stringify(scene)));
}

export function removeFavourite(key: string): void {
  withStorage((storage) => storage.removeItem(key));
}
