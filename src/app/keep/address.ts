// The address follows the work, and each visit has an entry of its own in the browser's history.
import { isOnlyLater } from '../../core/animation/edit.ts';
import type { View } from '../../core/scene.ts';
import { parseScene } from '../../core/schema/parse-scene.ts';
import { InputError } from '../../core/validate.ts';
import { fragmentOf, type Place, placeAt, placeOf } from '../../editor/address.ts';
import type { Work } from '../../editor/state.ts';
import { withAllVariations } from '../all-variations.ts';
import { type Page, showScene } from '../page.ts';
import { copyText } from '../shell/dom.ts';

/** Safari allows a hundred changes of address in half a minute. */
const PAUSE_MS = 350;
/** In the tab's session storage: what the address had yet to catch up with when the page was left. */
const UNWRITTEN = 'fernlight.unwritten';
const NO_ROOM = '#too-large';
const TOO_LARGE = 'This scene is too large for a link. Save or export it, and pass on that file.';

/** What an entry of the history holds beside its address. One that came from outside has none. */
interface Entry {
  /** Where the address cannot hold it. */
  readonly place?: Place;
  /** Whether the view is still the one that a link came with. */
  readonly isLinked?: boolean;
}

export async function copyLink({ editor, viewer }: Page): Promise<void> {
  const fragment = fragmentOf(placeOf(editor.state.work));
  if (!fragment) throw new Error(TOO_LARGE);
  viewer.notice.flash(
    (await copyText(new URL(fragment, location.href).href))
      ? 'Copied. The link holds the whole scene.'
      : 'Copy the address from the address bar: it holds the whole scene.',
  );
}

/** Opens the scene in the address, and from then on keeps the address in step with the picture. */
export function followAddress(page: Page): void {
  const { editor, viewer } = page;
  const home: Place = { scene: editor.scene };
  /** The work that the present entry shows, and that which it should show. */
  let written = editor.state.work;
  let latest = written;
  let linkedView: Partial<View> | undefined;
  let isOpening = false;
  let isDue = false;

  const isBehind = (): boolean =>
    latest !== written && !(latest.isPlaying && written.isPlaying && isOnlyLater(latest.scene, written.scene));
  const write = (work: Work, how: 'pushState' | 'replaceState'): void => {
    const place = placeOf(work);
    const fragment = fragmentOf(place);
    const isLinked = !!linkedView && JSON.stringify(linkedView) === JSON.stringify(work.scene.view);
    if (!fragment && location.hash !== NO_ROOM) viewer.notice.flash(TOO_LARGE);
    try {
      history[how]({ place: fragment ? undefined : place, isLinked } satisfies Entry, '', fragment ?? NO_ROOM);
      written = work;
    } catch {
      // The browser has had too many changes, or one too large. The next change tries again.
    }
  };
  const catchUp = (): void => {
    isDue = false;
    if (!isBehind()) return;
    write(latest, 'replaceState');
    if (written === latest) catchUpIn(PAUSE_MS);
  };
  const catchUpIn = (ms: number): void => {
    if (!isDue) setTimeout(catchUp, ms);
    isDue = true;
  };
  const setLinked = (view?: Partial<View>): void => {
    if (view !== linkedView) viewer.setFraming({ linkedView: view });
    linkedView = view;
  };

  const open = (unwritten?: Place, isFirst = false): void => {
    const entry: Entry | null = history.state;
    const { hash } = location;
    written = latest;
    withAllVariations(() => {
      const kept = unwritten ?? entry?.place;
      if (!kept && hash === NO_ROOM) throw new Error('Its scene was too large to go in it.');
      const { scene, pausedAt } = kept ? { ...kept, scene: parseScene(kept.scene) } : (placeAt(hash) ?? home);
      setLinked(!unwritten && (!entry || entry.isLinked) ? scene.view : undefined);
      isOpening = true;
      showScene(page, scene, { pausedAt, isFirst });
      isOpening = false;
      latest = editor.state.work;
      if (unwritten) catchUp();
      else written = latest;
    }).catch((error: Error) => {
      const reason = error instanceof InputError ? `Its ${error.field || 'scene'} ${error.problem}.` : error.message;
      viewer.notice.flash(`This link cannot be opened. ${reason}`, Infinity);
    });
  };
  open(takeUnwritten(), true);
  addEventListener('popstate', () => open());

  editor.watch(() => {
    const { work } = editor.state;
    if (isOpening) return;
    if (work.visit !== latest.visit) {
      if (isBehind()) write(latest, 'replaceState');
      setLinked(undefined);
      write(work, 'pushState');
    }
    latest = work;
    // In a task of its own, since changing the address can take as long as a frame.
    if (isBehind()) catchUpIn(0);
  });
  // By then it is too late to change the address that a reload will use.
  addEventListener('pagehide', () => {
    if (isBehind())
      inSession((storage) => storage.setItem(UNWRITTEN, JSON.stringify([location.hash, placeOf(latest)])));
  });
}

function takeUnwritten(): Place | undefined {
  return inSession((storage) => {
    const [hash, place] = JSON.parse(storage.getItem(UNWRITTEN) ?? '[]');
    storage.removeItem(UNWRITTEN);
    return history.state && hash === location.hash ? place : undefined;
  });
}

/** Where storage is blocked or full, it does without. */
function inSession<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
