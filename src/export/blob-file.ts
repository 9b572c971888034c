import type { Bytes } from '../formats/image/png-chunks.ts';

const PENDING_BYTES = 2 ** 22;

/** A file that grows as a Blob, which the browser may keep on disk rather than in the page's memory. */
export class BlobFile {
  private written = new Blob();
  private pending: Bytes[] = [];
  private pendingBytes = 0;

  readonly append = (bytes: Bytes): void => {
    this.pending.push(bytes);
    this.pendingBytes += bytes.length;
    if (this.pendingBytes >= PENDING_BYTES) this.toBlob();
  };

  /** Video containers go back to fill in their lengths. */
  writeAt(position: number, bytes: Bytes): void {
    const whole = this.toBlob();
    const gap = new Uint8Array(Math.max(0, position - whole.size));
    this.written = new Blob([whole.slice(0, position), gap, bytes, whole.slice(position + bytes.length)]);
  }

  toBlob(type?: string): Blob {
    this.written = new Blob([this.written, ...this.pending.splice(0)], { type });
    this.pendingBytes = 0;
    return this.written;
  }
}
