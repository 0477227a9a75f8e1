import type { PropsWithChildren, ReactElement } from 'react';
import type { Variant } from '../src/parts/parts';
import { ConnectionContext } from '../src/prices/connection-context';
import { useLivePrices } from '../src/prices/use-live-prices';

function UnbufferedPriceFeed({ children }: PropsWithChildren): ReactElement {
  const status = useLivePrices(0);
  return <ConnectionContext value={status}>{children}</ConnectionContext>;
}

/** Every message goes straight to React. */
export const noClientThrottle: Variant = { PriceFeed: UnbufferedPriceFeed };
