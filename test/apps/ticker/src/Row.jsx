import { memo, useContext } from 'react';
import { formatPrice } from './format.js';
import { Settings } from './settings.js';

export const Row = memo(({ id, name, price, top, selected, onSelect }) => {
  const { currency } = useContext(Settings);
  return (
    <div className={selected ? 'row selected' : 'row'} style={{ top }} onClick={() => onSelect(id)}>
      <span>{name}</span>
      <span>{formatPrice(price)}</span>
      <small>{currency}</small>
    </div>
  );
});
