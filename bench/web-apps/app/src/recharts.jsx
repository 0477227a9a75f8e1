import { useEffect, useState } from 'react';
import { Line, LineChart, Tooltip, YAxis } from 'recharts';
import { subscribe } from './feed.js';

export function App() {
  const [points, setPoints] = useState(() => Array.from({ length: 60 }, (_, index) => ({ price: index % 7 })));
  useEffect(() => subscribe(([{ price }]) => setPoints((earlier) => [...earlier.slice(1), { price: price % 7 }])), []);
  return (
    <LineChart width={800} height={400} data={points}>
      <YAxis />
      <Tooltip />
      <Line dataKey="price" isAnimationActive={false} dot={false} />
    </LineChart>
  );
}
