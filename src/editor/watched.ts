/** Something that the page shows, and so must hear of each change in. */
export class Watched {
  private readonly events = new EventTarget();

  /** Calls `show` now, and after each change until `until` aborts. */
  watch(show: () => void, until?: AbortSignal): void {
    this.events.addEventListener('change', show, { signal: until });
    show();
  }

  protected changed(): void {
    this.events.dispatchEvent(new Event('change'));
  }
}
