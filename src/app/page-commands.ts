import { isIfs3d } from '../core/systems/ifs-3d.ts';
import { hasParameterPlane } from '../core/systems/map.ts';
import type { LiveViewer } from '../viewer/live-viewer.ts';
import { pictureCommands } from './export/share.ts';
import type { Handles } from './handles/handles.ts';
import type { Spotlight } from './handles/spotlight.ts';
import { linkTo } from './keep/address.ts';
import type { History } from './keep/history.ts';
import { chooseFiles, openFiles } from './open/open-files.ts';
import type { Command } from './shell/commands.ts';
import { copyText } from './shell/dom.ts';
import { download } from './shell/download.ts';
import type { Animator } from './timeline/animator.ts';

export interface Page {
  readonly viewer: LiveViewer;
  readonly animator: Animator;
  readonly history: History;
  readonly spotlight: Spotlight;
  readonly handleBar: HTMLElement;
}

/** Every command, and by name those that the panel has a button for. */
interface PageCommands {
  readonly commands: Command[];
  readonly editByHand: Command;
  readonly writeFormula: Command;
}

/** The larger tools are loaded when first asked for, which keeps the first load small. */
export function pageCommands({ viewer, animator, history, spotlight, handleBar }: Page): PageCommands {
  let handles: Handles | undefined;
  const toggleHandles = async (): Promise<void> => {
    const { Handles } = await import('./handles/handles.ts');
    if (!viewer.survey) await viewer.surveyed();
    if (handles?.isOpen) handles.close();
    else handles = new Handles(viewer, spotlight, handleBar);
  };
  const copyLink = async (): Promise<void> => {
    const isCopied = await copyText(linkTo(viewer));
    viewer.notice.flash(
      isCopied
        ? 'Copied. The link holds the whole scene.'
        : 'Copy the address from the address bar: it holds the whole scene.',
    );
  };
  const editByHand: Command = {
    label: 'Edit by hand',
    icon: 'frame',
    keys: ['e'],
    isEnabled: () => viewer.scene.system.kind === 'ifs' && !isIfs3d(viewer.scene.system),
    run: toggleHandles,
  };
  const writeFormula: Command = {
    label: 'Write a formula',
    icon: 'pen',
    keys: ['w'],
    run: async () => (await import('./explore/formula-editor.ts')).showFormulaEditor(viewer),
  };

  const commands: Command[] = [
    {
      label: 'Gallery',
      icon: 'gallery',
      keys: ['g'],
      place: 'labelled',
      run: async () => (await import('./explore/gallery.ts')).showGallery(viewer),
    },
    {
      label: 'Surprise',
      icon: 'dice',
      keys: ['s'],
      place: 'labelled',
      run: async () => (await import('./explore/surprise-me.ts')).surpriseMe(viewer),
    },
    {
      get label() {
        return viewer.status.isPlaying ? 'Pause' : 'Play';
      },
      get icon() {
        return viewer.status.isPlaying ? 'pause' : 'play';
      },
      keys: ['Space'],
      place: 'labelled',
      run: () => animator.togglePlay(),
    },
    {
      label: 'Undo',
      icon: 'undo',
      keys: ['Ctrl+z'],
      place: 'icon',
      isEnabled: () => history.canUndo,
      run: () => history.undo(),
    },
    {
      label: 'Redo',
      icon: 'redo',
      keys: ['Ctrl+Shift+z', 'Ctrl+y'],
      place: 'icon',
      isEnabled: () => history.canRedo,
      run: () => history.redo(),
    },
    { label: 'Fit', icon: 'fit', place: 'icon', run: () => viewer.fit() },
    {
      label: 'Save',
      icon: 'save',
      keys: ['Ctrl+s'],
      place: 'icon',
      run: async () => download(await viewer.snapshot(), viewer.scene, 'png'),
    },
    {
      label: 'Export',
      icon: 'poster',
      keys: ['x'],
      place: 'labelled',
      run: async () => (await import('./export/drawer.ts')).showExport(viewer),
    },
    editByHand,
    {
      label: 'Mutations',
      icon: 'branch',
      keys: ['u'],
      run: async () => (await import('./explore/mutations.ts')).showMutations(viewer),
    },
    {
      label: 'Parameter map',
      icon: 'target',
      keys: ['p'],
      isEnabled: () => hasParameterPlane(viewer.still.system),
      run: async () => (await import('./explore/plane.ts')).showPlane(viewer),
    },
    writeFormula,
    {
      label: 'Favourites',
      icon: 'star',
      keys: ['k'],
      run: async () => (await import('./keep/favourites-drawer.ts')).showFavourites(viewer),
    },
    { label: 'Copy a link', icon: 'link', keys: ['l'], run: copyLink },
    ...pictureCommands(viewer),
    {
      label: 'Embed in a page',
      icon: 'code',
      run: async () => (await import('./keep/embed-dialog.ts')).showEmbed(viewer.scene),
    },
    {
      label: 'Open a file',
      icon: 'open',
      keys: ['Ctrl+o'],
      run: () => chooseFiles((files) => openFiles(viewer, files)),
    },
    { label: 'Hide the controls', icon: 'eye', keys: ['h'], run: toggleControls },
    { label: 'Help', icon: 'help', keys: ['?'], run: async () => (await import('./shell/help.ts')).showHelp(commands) },
  ];
  return { commands, editByHand, writeFormula };
}

export function toggleControls(): void {
  const isBare = document.body.classList.toggle('bare');
  document.querySelector<HTMLElement>(isBare ? '#show-controls' : '.fernlight-viewer')?.focus();
}
