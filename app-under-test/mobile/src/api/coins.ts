import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { z } from 'zod';
import { useSettings } from '../launch/use-settings';
import { fetchJson } from './fetch-json';

const coinSchema = z.object({
  id: z.string(),
  symbol: z.string(),
  name: z.string(),
  price: z.coerce.number().positive(),
  /** In percent. */
  change24h: z.number(),
  marketCap: z.number(),
  volume24h: z.number(),
});

const responseSchema = z.object({ coins: z.array(coinSchema) });

export type Coin = z.infer<typeof coinSchema>;

export async function fetchCoins(feed: string, limit: number, signal: AbortSignal): Promise<Coin[]> {
  const { coins } = await fetchJson(`${feed}/api/market/coins?limit=${limit}`, responseSchema, signal);
  return coins;
}

/** The listed coins, largest first. */
export function useCoins(): UseQueryResult<Coin[]> {
  const { feed, coins: limit } = useSettings();
  return useQuery({ queryKey: ['coins', feed, limit], queryFn: ({ signal }) => fetchCoins(feed, limit, signal) });
}
