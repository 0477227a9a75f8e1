import { lazy, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter, Link, Route, Routes } from 'react-router';
import { getJson } from './data.js';
import { Search } from './Search.jsx';
import './styles.css';

const Article = lazy(() => import('./Article.jsx'));

function App({ pages }) {
  return (
    <BrowserRouter>
      <header>
        <Link to="/" data-testid="home">
          Platform handbook
        </Link>
      </header>
      <Suspense fallback={<p>Loading…</p>}>
        <Routes>
          <Route path="/" element={<Search pages={pages} />} />
          <Route path="/pages/:id" element={<Article pages={pages} />} />
        </Routes>
      </Suspense>
    </BrowserRouter>
  );
}

async function start() {
  const pages = await getJson('pages');
  createRoot(document.getElementById('root')).render(<App pages={pages} />);
}

start();
