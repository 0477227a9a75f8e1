import { lazy, Suspense, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter, Link, Route, Routes } from 'react-router';
import { Catalogue } from './Catalogue.jsx';
import { useShop } from './store.js';
import './styles.css';

const Checkout = lazy(() => import('./Checkout.jsx'));

function Header() {
  const count = useShop((shop) => shop.basket.length);
  return (
    <header>
      <Link to="/" data-testid="home">
        Homeware
      </Link>
      <Link to="/checkout" data-testid="basket">
        Basket ({count})
      </Link>
    </header>
  );
}

function App() {
  const load = useShop((shop) => shop.load);
  useEffect(() => {
    load();
  }, [load]);
  return (
    <BrowserRouter>
      <Header />
      <Suspense fallback={<p>Loading…</p>}>
        <Routes>
          <Route path="/" element={<Catalogue />} />
          <Route path="/checkout" element={<Checkout />} />
        </Routes>
      </Suspense>
    </BrowserRouter>
  );
}

createRoot(document.getElementById('root')).render(<App />);
