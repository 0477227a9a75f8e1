import { useCallback, useState } from 'react';
import { Row } from './Row.jsx';

const ROW_HEIGHT = 32;
const WINDOW = 40;

export function List({ coins, prices }) {
  const [first, setFirst] = useState(0);
  const [selected, setSelected] = useState();
  const select = useCallback((id) => setSelected(id), []);
  const follow = (event) => setFirst(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT));
  return (
    <div className="list" data-testid="list" onScroll={follow}>
      <div style={{ height: coins.length * ROW_HEIGHT }}>
        {coins.slice(first, first + WINDOW).map((coin, index) => (
          <Row
            key={coin.id}
            id={coin.id}
            name={coin.name}
            price={Number(prices[coin.id] ?? coin.price)}
            top={(first + index) * ROW_HEIGHT}
            selected={coin.id === selected}
            onSelect={select}
          />
        ))}
      </div>
    </div>
  );
}
