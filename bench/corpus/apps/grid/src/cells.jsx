import { formatPercent, formatPrice } from './format.js';

export function CoinCell({ data }) {
  return (
    <span>
      {data.name} <small className="symbol">{data.symbol}</small>
    </span>
  );
}

export function PriceCell({ value }) {
  return <span className="price">{formatPrice(value)}</span>;
}

export function ChangeCell({ value }) {
  return <span className={value < 0 ? 'change down' : 'change up'}>{formatPercent(value)}</span>;
}
