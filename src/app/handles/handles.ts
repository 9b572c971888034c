import { apply, invert, type Matrix, meanStretch, radiusOf } from '../../core/geometry.ts';
import { type IfsSystem, MAX_TRANSFORMS } from '../../core/scene.ts';
import { isIfs3d } from '../../core/systems/ifs-3d.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import { editIfs, type IfsChange, removeTransform } from '../edit-ifs.ts';
import { balanced, withDuplicate, withNewTransform } from '../panel/edit-transforms.ts';
import { explained } from '../panel/fields.ts';
import { element, followDrag } from '../shell/dom.ts';
import { boxOf, Frames, UNIT_BOX } from './frames.ts';
import { dragged, type Grip } from './grips.ts';
import { afterKey } from './keys.ts';
import { Overlay } from './overlay.ts';
import type { Spotlight } from './spotlight.ts';

const SNAP_PIXELS = 6;
/** This much of the canvas is clear of the page's own controls. */
const FRAMES_SHARE = 0.85;
/** After a drag the box is fitted to the figure again, unless that has grown by more than this. */
const MAX_GROWTH = 3;

/** Editing by hand: turns what the user does to the transforms' frames into edits of the scene. */
export class Handles {
  private readonly overlay = new Overlay((shape, index) => this.bindShape(shape, index));
  private readonly life = new AbortController();
  private selected = 0;
  private box = UNIT_BOX;
  /** The box holds still for our own edits, or the frames would slide away, and fly off with a figure that diverges. */
  private edited?: string;

  constructor(
    private readonly viewer: LiveViewer,
    private readonly spotlight: Spotlight,
    private readonly bar: HTMLElement,
  ) {
    viewer.pause();
    const weights = this.system.transforms.map(({ weight }) => weight);
    this.selected = weights.indexOf(Math.max(...weights));
    viewer.root.append(this.overlay.root);
    for (const [grip, mark] of this.overlay.grips) this.bindDrag(mark, grip, () => this.selected);
    this.fillBar();
    this.followViewer();
    this.draw();
    this.makeRoom();
  }

  get isOpen(): boolean {
    return !this.life.signal.aborted;
  }

  close(): void {
    this.life.abort();
    this.overlay.root.remove();
    this.spotlight.hide();
    this.bar.hidden = true;
  }

  private get system(): IfsSystem {
    return this.viewer.still.system as IfsSystem;
  }

  private get frames(): Frames {
    const { root, frame, shownView } = this.viewer;
    const screen = { width: root.clientWidth, height: root.clientHeight, view: frame?.view ?? shownView };
    return new Frames(this.system, this.box, screen);
  }

  private fillBar(): void {
    const button = (label: string, onclick: () => void): HTMLElement => element('button', { onclick }, label);
    this.bar.replaceChildren(
      button('Add', () => this.add(withNewTransform)),
      button('Duplicate', () => this.add((system) => withDuplicate(system, this.selected))),
      button('Delete', () => removeTransform(this.viewer, this.selected)),
      button('Balance', () => editIfs(this.viewer, balanced)),
      element('button', { className: 'primary', onclick: () => this.close() }, 'Done'),
    );
    this.bar.hidden = false;
  }

  private followViewer(): void {
    const { viewer } = this;
    viewer.on('scene', () => this.draw(), this.life.signal);
    viewer.on('survey', () => this.draw(), this.life.signal);
    // A resize or an opening panel moves the picture without changing the scene.
    let { frame } = viewer;
    const onStatus = (): void => {
      if (frame !== viewer.frame) this.draw();
      frame = viewer.frame;
    };
    viewer.on('status', onStatus, this.life.signal);
    this.overlay.root.addEventListener('lostpointercapture', async () => {
      await viewer.surveyed();
      if (!this.isOpen) return;
      const isTame = viewer.survey && radiusOf(boxOf(this.system, viewer.survey)) < MAX_GROWTH * radiusOf(this.box);
      if (isTame) this.edited = undefined;
      this.draw();
    });
  }

  /** Automatic framing fits the figure, and the frames may stick out well beyond it. */
  private makeRoom(): void {
    const { viewer } = this;
    const needed = this.frames.reach / FRAMES_SHARE;
    if (needed <= 1 || viewer.scene.view?.height || viewer.scene.animation) return;
    const view = viewer.shownView;
    viewer.edit({ ...viewer.still, view: { ...view, height: view.height * Math.min(needed, 2) } });
  }

  private bindShape(shape: SVGElement, index: number): void {
    this.bindDrag(shape, 'move', () => index);
    this.spotlight.follow(shape, index);
    shape.addEventListener('focus', () => this.select(index));
    shape.onkeydown = (event) => {
      const { frames } = this;
      const next = afterKey(event.key, frames.frameOf(index), frames.toScreen(index));
      if (next) this.setFrame(index, next);
      else if (event.key === 'Delete') removeTransform(this.viewer, index);
      else return;
      event.stopPropagation();
    };
  }

  private bindDrag(target: SVGElement, grip: Grip, indexOf: () => number): void {
    followDrag(target, (press) => {
      const index = indexOf();
      this.select(index);
      const { frames } = this;
      const [start, anchors] = [frames.frameOf(index), frames.anchorsFor(index)];
      const [m0, m1, m2, m3] = invert(frames.toScreen(index));
      const fromScreen: Matrix = [m0, m1, m2, m3, 0, 0];
      return ({ clientX, clientY, altKey }) => {
        const reach = altKey ? 0 : SNAP_PIXELS * meanStretch(fromScreen);
        const moved = apply(fromScreen, [clientX - press.clientX, clientY - press.clientY]);
        this.setFrame(index, dragged(start, grip, moved, { reach, halfSize: this.box.halfSize, anchors }));
      };
    });
  }

  private select(index: number): void {
    this.selected = index;
    this.draw();
  }

  private add(change: IfsChange): void {
    const count = this.system.transforms.length;
    if (count >= MAX_TRANSFORMS) return;
    editIfs(this.viewer, change);
    this.select(count);
  }

  private setFrame(index: number, frame: Matrix): void {
    const { system, viewer } = this;
    const affine = this.frames.affineOf(frame);
    const moved = { ...system, transforms: system.transforms.with(index, { ...system.transforms[index], affine }) };
    this.edited = affinesOf(moved);
    // Fixing the view keeps automatic framing from moving the picture under the pointer.
    explained(() => viewer.edit({ ...viewer.still, view: viewer.shownView, system: moved }));
  }

  private draw(): void {
    const { system } = this.viewer.still;
    if (system.kind !== 'ifs' || isIfs3d(system)) {
      this.close();
      return;
    }
    const { survey } = this.viewer;
    if (this.edited !== affinesOf(system) && survey) this.box = boxOf(system, survey);
    this.selected = Math.min(this.selected, system.transforms.length - 1);
    this.overlay.draw(this.frames, system.transforms.length, this.selected);
  }
}

function affinesOf({ transforms }: IfsSystem): string {
  return String(transforms.map(({ affine }) => affine));
}
