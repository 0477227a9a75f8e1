import Fuse from 'fuse.js';
import { memo, useDeferredValue, useMemo, useState } from 'react';
import { Link } from 'react-router';

const MAX_RESULTS = 40;
const OPTIONS = { keys: ['title', 'summary', 'headings'], threshold: 0.3 };

function Marked({ text, query }) {
  const at = query ? text.toLowerCase().indexOf(query.toLowerCase()) : -1;
  if (at < 0) return text;
  return (
    <>
      {text.slice(0, at)}
      <mark>{text.slice(at, at + query.length)}</mark>
      {text.slice(at + query.length)}
    </>
  );
}

const Results = memo(function Results({ pages, query }) {
  const index = useMemo(() => new Fuse(pages, OPTIONS), [pages]);
  const found = query ? index.search(query).map(({ item }) => item) : pages;
  return (
    <ol data-testid="results" data-query={query}>
      {found.slice(0, MAX_RESULTS).map((page, rank) => (
        <li key={page.id}>
          <Link to={`/pages/${page.id}`} data-testid={`result-${rank}`}>
            <Marked text={page.title} query={query} />
          </Link>
          <p>
            <Marked text={page.summary} query={query} />
          </p>
        </li>
      ))}
    </ol>
  );
});

export function Search({ pages }) {
  const [text, setText] = useState('');
  const query = useDeferredValue(text);
  return (
    <main>
      <input data-testid="search" placeholder="Search" value={text} onChange={(event) => setText(event.target.value)} />
      <Results pages={pages} query={query} />
    </main>
  );
}
