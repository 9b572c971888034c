import { Controller, type GUI } from 'lil-gui';
import { setText } from '../shell/dom.ts';

/** A row of the panel that draws itself, whenever the others are brought up to date. */
export class Readout extends Controller {
  constructor(
    gui: GUI,
    className: string,
    private readonly draw: (row: HTMLElement) => void,
  ) {
    super(gui, { value: undefined }, 'value', className);
    this.domElement.className = className;
    this.domElement.replaceChildren();
    this.updateDisplay();
  }

  override updateDisplay(): this {
    this.draw(this.domElement);
    return this;
  }
}

export function addHint(gui: GUI, text: () => string): Controller {
  return new Readout(gui, 'hint', (row) => {
    setText(row, text());
    row.toggleAttribute('hidden', !row.textContent);
  });
}
