import { memo, useState } from 'react';
import { server } from './feed.js';

const Word = memo(function Word({ text }) {
  return <span>{text.replace(/\*(.+)\*/, '$1')} </span>;
});

export function App() {
  const [words, setWords] = useState([]);
  const [ended, setEnded] = useState(false);
  async function ask() {
    const response = await fetch(`http://${server}/chat`, { method: 'POST', body: 'How is the market?' });
    for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
      const more = [...text.matchAll(/^data: (.*)$/gm)].map(([, word]) => word);
      setWords((earlier) => [...earlier, ...more]);
    }
    setEnded(true);
  }
  return (
    <main>
      <button onClick={ask}>Ask</button>
      <p>
        {words.map((text, index) => (
          <Word key={index} text={text} />
        ))}
      </p>
      {ended && <small>Answered</small>}
    </main>
  );
}
