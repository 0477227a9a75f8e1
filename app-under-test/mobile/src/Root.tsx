import type { ReactElement } from 'react';
import { Launcher } from './launch/Launcher';
import { ErrorBoundary } from './ui/ErrorBoundary';

export function Root(): ReactElement {
  return (
    <ErrorBoundary>
      <Launcher />
    </ErrorBoundary>
  );
}
