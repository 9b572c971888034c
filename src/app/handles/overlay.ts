import { apply, type Matrix, meanStretch } from '../../core/geometry.ts';
import { svgElement } from '../shell/dom.ts';
import type { Frames } from './frames.ts';
import { CORNERS, GRIPS } from './grips.ts';
import { KEYS_HELP } from './keys.ts';

type GripName = keyof typeof GRIPS;

const TITLES = { size: 'Scale', turn: 'Rotate', across: 'Stretch and shear', up: 'Stretch and shear' };

/** Draws the frames, and the grips of the selected one, as SVG. */
export class Overlay {
  readonly root = svgElement('svg', { class: 'handles', role: 'group', 'aria-label': 'Transforms' });
  readonly grips = new Map((Object.keys(GRIPS) as GripName[]).map((grip) => [grip, createGrip(grip)]));
  private readonly whole = svgElement('polygon', { class: 'whole' });
  private shapes: SVGElement[] = [];

  /** `onNewShape` hears of each frame's element when it is made. */
  constructor(private readonly onNewShape: (shape: SVGElement, index: number) => void) {}

  draw(frames: Frames, count: number, selected: number): void {
    if (this.shapes.length !== count) this.rebuild(frames, count);
    outline(this.whole, frames.onScreen());
    this.shapes.forEach((shape, index) => {
      outline(shape, frames.onScreen(index));
      shape.classList.toggle('selected', index === selected);
    });
    for (const [grip, mark] of this.grips)
      mark.setAttribute('transform', `translate(${apply(frames.onScreen(selected), GRIPS[grip])})`);
  }

  focus(index: number): void {
    this.shapes[index]?.focus({ preventScroll: true });
  }

  private rebuild(frames: Frames, count: number): void {
    this.shapes = Array.from({ length: count }, (_, index) => createShape(index));
    this.shapes.forEach(this.onNewShape);
    // Small frames go on top, where they can be reached.
    const sizeOf = (index: number): number => meanStretch(frames.frameOf(index));
    const bySize = [...this.shapes.keys()].sort((a, b) => sizeOf(b) - sizeOf(a));
    this.root.replaceChildren(this.whole, ...bySize.map((index) => this.shapes[index]), ...this.grips.values());
  }
}

function outline(shape: SVGElement, frame: Matrix): void {
  shape.setAttribute('points', CORNERS.map((corner) => apply(frame, corner)).join(' '));
}

function createShape(index: number): SVGElement {
  const label = `Transform ${index + 1}. ${KEYS_HELP}`;
  const shape = svgElement('polygon', { class: 'frame', tabindex: '0', role: 'button', 'aria-label': label });
  shape.style.setProperty('--hue', String((50 + 137.5 * index) % 360));
  return shape;
}

function createGrip(grip: GripName): SVGElement {
  const mark =
    grip === 'turn'
      ? svgElement('circle', { class: 'grip turn', r: '7' })
      : svgElement('rect', { class: `grip ${grip}`, x: '-6', y: '-6', width: '12', height: '12' });
  mark.append(Object.assign(svgElement('title'), { textContent: TITLES[grip] }));
  return mark;
}
