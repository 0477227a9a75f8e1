import { useSyncExternalStore } from 'react';

const FEED = '127.0.0.1:8787';
const listeners = new Set();
let prices = {};

function subscribe(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function apply(changes) {
  const next = { ...prices };
  for (const id of Object.keys(changes)) next[id] = Number(changes[id]);
  prices = next;
  listeners.forEach((listener) => listener());
}

export function connect() {
  const socket = new WebSocket(`ws://${FEED}/ws/prices`);
  socket.onmessage = (event) => {
    const message = JSON.parse(event.data);
    if (message.type === 'price') apply(message.data);
  };
  return () => socket.close();
}

export async function fetchCoins() {
  const response = await fetch(`http://${FEED}/api/market/coins?limit=200`);
  const { coins } = await response.json();
  return coins.map((coin) => ({ ...coin, price: Number(coin.price) }));
}

export function usePrices() {
  return useSyncExternalStore(subscribe, () => prices);
}

export function usePrice(id) {
  return useSyncExternalStore(subscribe, () => prices[id]);
}
