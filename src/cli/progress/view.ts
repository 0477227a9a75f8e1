import type { ProgressEvent } from '../../measure/session.js';

export interface ProgressView {
  show(event: ProgressEvent): void;
  close(): void;
}
