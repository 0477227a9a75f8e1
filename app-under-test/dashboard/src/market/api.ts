import * as z from 'zod/mini';

const amount = z.coerce.number();

const coinSchema = z.object({
  id: z.string(),
  symbol: z.string(),
  name: z.string(),
  price: amount,
  change24h: amount,
  marketCap: amount,
  volume24h: amount,
});
const coinsSchema = z.object({ coins: z.array(coinSchema) });
const sentimentSchema = z.object({ value: amount, classification: z.string() });
const priceMessageSchema = z.object({ type: z.literal('price'), data: z.record(z.string(), z.string()) });

export type Coin = z.infer<typeof coinSchema>;
export type Sentiment = z.infer<typeof sentimentSchema>;
export type PriceMap = Record<string, string>;

async function getJson(path: string, signal: AbortSignal): Promise<unknown> {
  const response = await fetch(path, { signal });
  if (!response.ok) throw new Error(`${path} answered HTTP ${response.status}.`);
  return response.json();
}

export async function fetchCoins(signal: AbortSignal): Promise<Coin[]> {
  return coinsSchema.parse(await getJson('/api/market/coins?limit=200', signal)).coins;
}

export async function fetchSentiment(signal: AbortSignal): Promise<Sentiment> {
  return sentimentSchema.parse(await getJson('/api/market/fear-greed', signal));
}

export function pricesUrl(coins: Coin[]): string {
  const ids = coins.map((coin) => encodeURIComponent(coin.id)).join(',');
  return `${location.origin.replace(/^http/, 'ws')}/ws/prices?coins=${ids}`;
}

/** Gives nothing for pings, and for anything else that is not a price message. */
export function parsePrices(text: string): PriceMap | undefined {
  try {
    return priceMessageSchema.safeParse(JSON.parse(text)).data?.data;
  } catch {
    return undefined;
  }
}
