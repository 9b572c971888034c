import { element } from '../app/shell/dom.ts';
import type { Scene } from '../core/scene.ts';
import { Figure } from './figure.ts';
import { loadScene } from './source.ts';
import { styleFor } from './style.ts';

const SOURCES = ['scene', 'src', 'preset'] as const;

/** A server that renders pages imports this too, and has no HTMLElement. */
const Base = globalThis.HTMLElement ?? (class {} as typeof HTMLElement);

/** `<fern-light>`: a live figure, from the first of its attributes `scene`, `src` and `preset`. */
export class FernLightElement extends Base {
  static readonly observedAttributes = [...SOURCES, 'alt', 'width', 'height'];

  readonly #root = this.attachShadow({ mode: 'open' });
  #figure?: Figure;
  /** The attribute that is on show or on its way, as its name and its value. */
  #source?: string;
  #loading?: AbortController;

  get preset(): string | null {
    return this.getAttribute('preset');
  }

  set preset(id: string | null) {
    this.#reflect('preset', id);
  }

  get src(): string | null {
    return this.getAttribute('src');
  }

  set src(address: string | null) {
    this.#reflect('src', address);
  }

  /** The scene on show, with the view that the reader has moved to. It is null until one has loaded. */
  get scene(): Scene | null {
    return this.#figure?.scene ?? null;
  }

  set scene(scene: Scene | string | null) {
    this.#reflect('scene', scene && typeof scene === 'object' ? JSON.stringify(scene) : scene);
  }

  connectedCallback(): void {
    // A property that was set before the tag was defined would hide its accessor.
    for (const name of SOURCES.filter((name) => Object.hasOwn(this, name))) {
      const value = this[name];
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#restyle();
    this.#updateSoon();
  }

  disconnectedCallback(): void {
    this.#updateSoon();
  }

  attributeChangedCallback(name: string): void {
    if (name === 'width' || name === 'height') this.#restyle();
    else this.#updateSoon();
  }

  #reflect(name: string, value: string | null | undefined): void {
    if (value === null || value === undefined) this.removeAttribute(name);
    else this.setAttribute(name, value);
  }

  #restyle(): void {
    // A sheet belongs to one document, and unlike a <style> it passes any content security policy.
    const Sheet = this.ownerDocument.defaultView?.CSSStyleSheet;
    if (!Sheet) return;
    const sheet = new Sheet();
    sheet.replaceSync(styleFor(this.getAttribute('width'), this.getAttribute('height')));
    this.#root.adoptedStyleSheets = [sheet];
  }

  /** A move is a removal and an insertion, and attributes change one by one. Only the outcome counts. */
  #updateSoon(): void {
    queueMicrotask(() => {
      this.#figure?.setConnected(this.isConnected);
      this.#figure?.setLabel(this.getAttribute('alt'));
      if (this.isConnected) this.#followSource();
    });
  }

  async #followSource(): Promise<void> {
    const attribute = SOURCES.find((name) => this.getAttribute(name));
    const value = (attribute && this.getAttribute(attribute)) ?? '';
    const source = `${attribute}=${value}`;
    if (source === this.#source) return;
    this.#source = source;
    this.#loading?.abort();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    try {
      const { scene, notice } = await loadScene(attribute, value, signal);
      if (signal.aborted) return;
      this.#figure ??= new Figure(this.#root, (error) => this.#fail(error));
      this.#figure.show(scene, notice);
      this.#updateSoon();
      this.dispatchEvent(new Event('load'));
    } catch (error) {
      if (!signal.aborted) this.#fail(error as Error);
    }
  }

  #fail({ message }: Error): void {
    this.#figure?.setConnected(false);
    this.#figure = undefined;
    const text = `This figure cannot be shown. ${message}`;
    this.#root.replaceChildren(element('p', { className: 'problem', role: 'alert', tabIndex: 0 }, text));
    this.dispatchEvent(new ErrorEvent('error', { message }));
  }
}
