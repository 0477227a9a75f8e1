/** Calls back with the prices in each message of the feed. */
export function subscribe(onPrices) {
  const socket = new WebSocket(`ws://${location.host}/prices`);
  socket.onmessage = ({ data }) =>
    onPrices(Object.entries(JSON.parse(data)).map(([id, price]) => ({ id, price: Number(price) })));
  return () => socket.close();
}

/** The host of the app's own server, which is recorded. */
export const server = new URLSearchParams(location.search).get('server');
