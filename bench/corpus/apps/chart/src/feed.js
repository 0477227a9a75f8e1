const STEP_MS = 100;

const latest = new Map();
const listeners = new Set();

export async function connect() {
  const response = await fetch('/api/market/coins?limit=200');
  const { coins } = await response.json();
  for (const coin of coins) latest.set(coin.id, Number(coin.price));
  const socket = new WebSocket(`ws://${location.host}/ws/prices`);
  socket.onmessage = (event) => {
    const message = JSON.parse(event.data);
    if (message.type !== 'price') return;
    for (const [id, price] of Object.entries(message.data)) latest.set(id, Number(price));
    for (const { id, onPrice } of listeners) {
      if (id in message.data) onPrice(latest.get(id));
    }
  };
  return coins;
}

export function subscribe(id, onPrice) {
  const listener = { id, onPrice };
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The feed has no past, so a chart starts with a made-up one that ends at the present price. */
export function backfill(coin, count) {
  const now = Date.now();
  return Array.from({ length: count }, (_, index) => {
    const age = count - index;
    const drift = Math.sin(age / 9) + Math.sin(age / 2.3) / 3;
    return { time: now - age * STEP_MS, price: Number(coin.price) * (1 + drift / 1000) };
  });
}
