import { memo } from 'react';

const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });

const Trade = memo(function Trade({ trade }) {
  return (
    <li>
      {trade.id} <b>{dollars.format(trade.price)}</b>
    </li>
  );
});

export function Trades({ trades }) {
  return (
    <ul data-testid="trades">
      {trades.map((trade, index) => (
        <Trade key={index} trade={trade} />
      ))}
    </ul>
  );
}
