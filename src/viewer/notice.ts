const PASSING_MS = 7000;

export interface NoticeAction {
  readonly label: string;
  run(): void;
}

/** A line of explanation over the canvas. */
export class Notice {
  readonly element = document.createElement('div');
  private standing = '';
  private passing = '';
  private actions: readonly NoticeAction[] = [];
  private shown = '';
  private timer?: ReturnType<typeof setTimeout>;

  constructor() {
    this.element.className = 'fernlight-notice';
    this.element.role = 'status';
    this.element.style.cssText = `
      position: absolute; z-index: 1; inset: auto 16px var(--fernlight-notice-bottom, 16px); margin: auto; width: fit-content;
      max-width: 34em; padding: 10px 14px; border-radius: 10px; pointer-events: none; overflow-wrap: anywhere;
      font: 14px/1.45 system-ui, sans-serif; color: #f2f5f3; background: #222a28f0; box-shadow: 0 0 0 1px #ffffff24;`;
    this.update();
  }

  /** Shows a state of affairs until it is replaced. */
  stand(message = ''): void {
    this.standing = message;
    this.update();
  }

  /** Shows news for a while, with a button for each action. */
  flash(message = '', ms = PASSING_MS, actions: readonly NoticeAction[] = []): void {
    this.passing = message;
    this.actions = message ? actions : [];
    clearTimeout(this.timer);
    if (message && ms < Infinity) this.timer = setTimeout(() => this.flash(), ms);
    this.update();
  }

  /** Ends that news early, and leaves any other to be read. */
  withdraw(message: string): void {
    if (message && message === this.passing) this.flash();
  }

  private buttonFor({ label, run }: NoticeAction): HTMLElement {
    const button = Object.assign(document.createElement('button'), { textContent: label });
    button.style.cssText = `
      display: block; margin-top: 8px; padding: 6px 12px; pointer-events: auto; color: inherit; background: #ffffff24;`;
    // The viewer would take the press for the start of a drag.
    button.onpointerdown = (event) => event.stopPropagation();
    button.onclick = () => {
      this.flash();
      run();
    };
    return button;
  }

  private update(): void {
    const message = this.passing || this.standing;
    const shown = JSON.stringify([message, this.actions]);
    if (shown !== this.shown)
      this.element.replaceChildren(message, ...this.actions.map((action) => this.buttonFor(action)));
    this.shown = shown;
    // It stays in the page while empty, or screen readers would miss the next message.
    this.element.style.opacity = message ? '1' : '0';
  }
}
