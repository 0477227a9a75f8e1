import type { ReactElement } from 'react';
import { ActionButton } from './ActionButton';
import { Notice } from './Notice';

/** Stands where the coins will be, while they load or after they failed to. */
export function CoinsPlaceholder({ error, onRetry }: { error: Error | null; onRetry: () => void }): ReactElement {
  if (!error) return <Notice message="Loading markets…" />;
  return (
    <Notice message={`The markets could not be loaded. ${error.message}`}>
      <ActionButton label="Try again" onPress={onRetry} />
    </Notice>
  );
}
