import { useLayoutEffect, type ReactElement } from 'react';
import { useCoins } from '../api/coins';
import type { ScreenProps } from '../navigation/routes';
import { useScreenMonitor } from '../telemetry/use-screen-monitor';
import { CoinsPlaceholder } from '../ui/CoinsPlaceholder';
import { Notice } from '../ui/Notice';
import { CoinDetail } from './CoinDetail';

export function CoinScreen({ route, navigation }: ScreenProps<'Coin'>): ReactElement {
  useScreenMonitor('Coin');
  const { data: coins, error, refetch } = useCoins();
  const index = coins?.findIndex(({ id }) => id === route.params.id) ?? -1;
  const coin = coins?.[index];

  useLayoutEffect(() => {
    if (coin) navigation.setOptions({ title: coin.name });
  }, [coin, navigation]);

  if (!coins) return <CoinsPlaceholder error={error} onRetry={() => void refetch()} />;
  if (!coin) return <Notice message={`No coin with the id "${route.params.id}" is listed.`} />;
  return <CoinDetail coin={coin} rank={index + 1} />;
}
