import type { GUI } from 'lil-gui';
import { IFS, STAGE } from '../../core/fields/ifs.ts';
import { finalsOf, withFinals } from '../../core/flame/parts.ts';
import { IDENTITY_AFFINE, type IfsSystem, MAX_STAGE_SIDES, MAX_TRANSFORMS, type Transform } from '../../core/scene.ts';
import { similarityDimension } from '../../core/systems/dimension.ts';
import { isPlain } from '../../core/systems/ifs.ts';
import { isIfs3d } from '../../core/systems/ifs-3d.ts';
import { polygonName } from '../../core/systems/ngon.ts';
import type { Editor } from '../../editor/editor.ts';
import { editIfs } from '../../editor/picture.ts';
import { balanced, removeTransform, withDuplicate, withNewTransform } from '../../editor/transforms.ts';
import { withTransform } from '../../editor/variations.ts';
import type { Spotlight } from '../handles/spotlight.ts';
import type { Page } from '../page.ts';
import { addDeclared } from './declared.ts';
import { addButton, addChoice } from './fields.ts';
import { addHint } from './readout.ts';
import { addTransformControls, type TransformEditor } from './transform.ts';

/** A depth that shows the construction, for systems of a few transforms. */
const FIRST_DEPTH = 3;

type Edit = (change: (system: IfsSystem) => IfsSystem) => void;

export interface IfsTools {
  readonly spotlight: Spotlight;
  editByHand(): void;
}

/** Which folders are open, by their titles, so that they stay so when the controls of one scene are rebuilt. */
let opened: { scene?: string; titles: Set<string> } | undefined;

export function addIfsControls(gui: GUI, page: Page, { spotlight, editByHand }: IfsTools): void {
  const { editor } = page;
  const system = (): IfsSystem => editor.picture.system as IfsSystem;
  const edit: Edit = (change) => editor.run(editIfs(change));
  const { transforms, final } = system();
  const heaviest = Math.max(...transforms.map(({ weight }) => weight));
  if (!opened || opened.scene !== editor.picture.name) {
    opened = {
      scene: editor.picture.name,
      titles: new Set([`Transforms/Transform ${transforms.findLastIndex(({ weight }) => weight === heaviest) + 1}`]),
    };
  }
  const isFlat = !isIfs3d(system());
  const hasRoom = transforms.length < MAX_TRANSFORMS;
  gui.title('Transforms');
  addHint(gui, () => {
    const dimension = similarityDimension(system());
    return dimension === undefined
      ? ''
      : `Similarity dimension ${dimension.toFixed(4)}${dimension > (isFlat ? 2.0001 : 3.0001) ? ', so its copies overlap' : ''}`;
  });

  transforms.forEach((_, index) => {
    const change = (part: Partial<Transform>): void =>
      edit((old) => withTransform(old, index, (each) => ({ ...each, ...part })));
    const { $title } = lazily(gui, `Transform ${index + 1}`, (folder) => {
      addTransformControls(folder, {
        index,
        place: index,
        page,
        system,
        current: () => system().transforms[index],
        change,
        lazily,
      });
      addButton(folder, 'Duplicate', () => edit((old) => withDuplicate(old, index)))
        .enable(hasRoom)
        .domElement.classList.add('half');
      addButton(folder, 'Remove', () => editor.run(removeTransform(index)))
        .enable(transforms.length > 1)
        .domElement.classList.add('half');
    });
    spotlight.follow($title, index);
  });
  finalsOf(system()).forEach((first, at) => {
    const place = transforms.length + at;
    const change = (part: Partial<Transform>): void =>
      edit((old) => withTransform(old, place, (each) => ({ ...each, ...part })));
    lazily(gui, at === 0 ? 'Final transform' : `Final transform ${at + 1}`, (folder) => {
      addTransformControls(folder, {
        place,
        page,
        system,
        current: () => finalsOf(system())[at] ?? first,
        change,
        lazily,
      });
      addButton(folder, 'Remove', () => edit((old) => withFinals(old, finalsOf(old).toSpliced(at, 1))));
    });
  });
  if (system().z) addDeclared(gui, IFS.z, { get: () => system().z, set: (z) => edit((old) => ({ ...old, z })) });

  const buttons = [
    addButton(gui, 'Edit by hand', editByHand).show(isFlat),
    addButton(gui, 'Balance by area', () => edit(balanced)),
    addButton(gui, 'Add a transform', () => edit(withNewTransform)).enable(hasRoom),
    addButton(gui, 'Add a final one', () => edit((old) => ({ ...old, final: { affine: IDENTITY_AFFINE } })))
      .enable(!final && !system().stage)
      .show(isFlat),
  ];
  for (const { domElement } of buttons) domElement.classList.add('half');
  if (isFlat && isPlain(system())) addStageControls(gui, editor);
}

/** There may be 256 transforms, each with as many chaos weights, so nothing is built until it is seen. */
const lazily: TransformEditor['lazily'] = (parent, title, fill) => {
  const key = `${parent._title}/${title}`;
  const folder = parent.addFolder(title).close();
  folder.onOpenClose((changed: GUI) => {
    if (changed !== folder) return;
    if (folder._closed) opened?.titles.delete(key);
    else opened?.titles.add(key);
    if (folder.children.length === 0) fill(folder);
  });
  return opened?.titles.has(key) ? folder.open() : folder;
};

export function addStageControls(gui: GUI, editor: Editor): void {
  const system = (): IfsSystem => editor.picture.system as IfsSystem;
  const edit: Edit = (change) => editor.run(editIfs(change));
  const shapes = Array.from({ length: MAX_STAGE_SIDES - 1 }, (_, i) => [`Stage: ${polygonName(i + 2)}`, i + 2]);
  addChoice(gui, 'Show', { 'The attractor': 0, ...Object.fromEntries(shapes) } as Record<string, number>, {
    get: () => system().stage?.sides ?? 0,
    set: (sides) =>
      edit((old) => ({ ...old, stage: sides ? { depth: old.stage?.depth ?? FIRST_DEPTH, sides } : undefined })),
  });
  if (!system().stage) return;
  addDeclared(gui, STAGE.depth, {
    get: () => system().stage?.depth ?? 0,
    set: (depth) => edit((old) => ({ ...old, stage: old.stage && { ...old.stage, depth } })),
  });
}
