import { CartesianGrid, Line, LineChart, XAxis, YAxis } from 'recharts';
import { formatPrice, formatTime } from './format.js';

const MARGIN = { top: 8, right: 32, bottom: 0, left: 0 };
const TIMES = ['dataMin', 'dataMax'];
const PRICES = ['auto', 'auto'];

export function PriceLine({ points }) {
  return (
    <LineChart width={480} height={320} data={points} margin={MARGIN}>
      <CartesianGrid stroke="#e5e7eb" vertical={false} />
      <XAxis dataKey="time" type="number" domain={TIMES} tickCount={4} interval={0} tickFormatter={formatTime} />
      <YAxis domain={PRICES} width={90} interval={0} tickFormatter={formatPrice} />
      <Line dataKey="price" stroke="#2563eb" dot={false} isAnimationActive={false} />
    </LineChart>
  );
}
