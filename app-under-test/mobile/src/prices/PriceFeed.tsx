import type { PropsWithChildren, ReactElement } from 'react';
import { useSettings } from '../launch/use-settings';
import { ConnectionContext } from './connection-context';
import { useLivePrices } from './use-live-prices';

export function PriceFeed({ children }: PropsWithChildren): ReactElement {
  const status = useLivePrices(useSettings().flushHz);
  return <ConnectionContext value={status}>{children}</ConnectionContext>;
}
