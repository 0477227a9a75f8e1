import { memo } from 'react';
import { Link } from 'react-router';
import { money } from './money.js';

export const Card = memo(function Card({ product, onView }) {
  return (
    <li className="card">
      <img src={`/pictures/${product.picture}-small.png`} alt="" width="96" height="96" loading="lazy" />
      <h2>{product.name}</h2>
      <Link to={`/?room=${product.room}`}>{product.room}</Link>
      <span className="stars">{'*'.repeat(product.stars)}</span>
      <strong>{money(product.cents)}</strong>
      <button data-testid={`view-${product.id}`} onClick={() => onView(product)}>
        Quick view
      </button>
    </li>
  );
});
