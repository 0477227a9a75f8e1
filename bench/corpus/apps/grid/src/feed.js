export async function fetchCoins(limit) {
  const response = await fetch(`/api/market/coins?limit=${limit}`);
  const { coins } = await response.json();
  return coins.map((coin) => {
    const price = Number(coin.price);
    const open = price / (1 + coin.change24h / 100);
    return { ...coin, price, open, low: Math.min(open, price), high: Math.max(open, price) };
  });
}

export function withPrice(coin, price) {
  return {
    ...coin,
    price,
    change24h: (price / coin.open - 1) * 100,
    marketCap: (coin.marketCap * price) / coin.price,
    low: Math.min(coin.low, price),
    high: Math.max(coin.high, price),
  };
}

export function subscribe(onPrices) {
  const socket = new WebSocket(`ws://${location.host}/ws/prices`);
  socket.onmessage = (event) => {
    const message = JSON.parse(event.data);
    if (message.type === 'price') onPrices(message.data);
  };
  return () => socket.close();
}
