import { useState } from 'react';
import { useSearchParams } from 'react-router';
import { Card } from './Card.jsx';
import { QuickView } from './QuickView.jsx';
import { useShop } from './store.js';

export function Catalogue() {
  const products = useShop((shop) => shop.products);
  const [viewed, setViewed] = useState(null);
  const room = useSearchParams()[0].get('room');
  if (!products) return <p>Loading…</p>;
  const shown = room ? products.filter((product) => product.room === room) : products;
  return (
    <main data-testid="catalogue">
      <h1>All products</h1>
      <ul className="grid">
        {shown.map((product) => (
          <Card key={product.id} product={product} onView={setViewed} />
        ))}
      </ul>
      {viewed && <QuickView product={viewed} onClose={() => setViewed(null)} />}
    </main>
  );
}
