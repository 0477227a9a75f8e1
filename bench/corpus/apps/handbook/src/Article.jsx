import { marked } from 'marked';
import { useEffect, useMemo, useState } from 'react';
import { useParams } from 'react-router';
import { getJson } from './data.js';
import { Examples } from './Examples.jsx';

const TABS = ['guide', 'examples'];

function Guide({ markdown }) {
  const html = useMemo(() => marked.parse(markdown), [markdown]);
  return <div data-testid="guide" dangerouslySetInnerHTML={{ __html: html }} />;
}

export default function Article({ pages }) {
  const page = pages[useParams().id];
  const [content, setContent] = useState(null);
  const [tab, setTab] = useState('guide');
  useEffect(() => {
    getJson(`articles/${page.article}`).then(setContent);
  }, [page]);
  if (!content) return <p>Loading…</p>;
  return (
    <main>
      <h1>{page.title}</h1>
      <nav>
        {TABS.map((name) => (
          <button
            key={name}
            data-testid={`${name}-tab`}
            className={name === tab ? 'tab open' : 'tab'}
            onClick={() => setTab(name)}
          >
            {name}
          </button>
        ))}
      </nav>
      {tab === 'guide' ? <Guide markdown={content.markdown} /> : <Examples examples={content.examples} />}
    </main>
  );
}
