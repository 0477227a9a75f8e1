import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { z } from 'zod';
import { useSettings } from '../launch/use-settings';
import { fetchJson } from './fetch-json';

const fearGreedSchema = z.object({ value: z.number().min(0).max(100), classification: z.string() });

export type FearGreed = z.infer<typeof fearGreedSchema>;

export function useFearGreed(): UseQueryResult<FearGreed> {
  const { feed } = useSettings();
  return useQuery({
    queryKey: ['fear-greed', feed],
    queryFn: ({ signal }) => fetchJson(`${feed}/api/market/fear-greed`, fearGreedSchema, signal),
  });
}
