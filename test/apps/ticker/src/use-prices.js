import { useEffect, useState } from 'react';

export function usePrices() {
  const [prices, setPrices] = useState({});
  useEffect(() => {
    const socket = new WebSocket(`ws://${location.host}/ws/prices`);
    socket.onmessage = (event) => {
      const message = JSON.parse(event.data);
      if (message.type === 'price') setPrices((earlier) => ({ ...earlier, ...message.data }));
    };
    return () => socket.close();
  }, []);
  return prices;
}
