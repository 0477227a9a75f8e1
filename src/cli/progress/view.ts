import type { Outlook } from '../../measure/forecast.js';
import type { ProgressEvent } from '../../measure/session.js';

export interface ProgressView {
  show(event: ProgressEvent): void;
  close(): void;
}

/** Such as `2 of 5, about 3 min left`. It is rounded, since it is a guess. */
export function describeOutlook({ part, parts, secondsLeft }: Outlook): string {
  const place = parts > 1 ? `${part} of ${parts}, ` : '';
  if (secondsLeft === undefined) return `${place}starting`;
  const time =
    secondsLeft < 90 ? `${Math.max(1, Math.round(secondsLeft / 5)) * 5} s` : `${Math.round(secondsLeft / 60)} min`;
  return `${place}about ${time} left`;
}
