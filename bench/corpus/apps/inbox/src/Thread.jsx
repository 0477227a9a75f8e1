import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { api } from './api.js';
import { Composer } from './Composer.jsx';
import { savePdf } from './pdf.js';
import { useMail } from './store.js';

export function Thread({ message }) {
  const open = useMail((mail) => mail.open);
  const [isReplying, setIsReplying] = useState(false);
  const { data: thread } = useQuery({
    queryKey: ['thread', message.id],
    queryFn: () => api(`thread?id=${message.id}`),
  });
  const address = thread?.from;
  const { data: sender } = useQuery({
    queryKey: ['sender', address],
    queryFn: () => api(`sender?address=${address}`),
    enabled: Boolean(address),
  });
  if (!thread || !sender) return <p>Loading…</p>;
  return (
    <article data-testid="thread">
      <h1>{thread.subject}</h1>
      <p>From the {sender.team} team</p>
      <button data-testid="reply" onClick={() => setIsReplying(true)}>
        Reply
      </button>
      <button onClick={() => savePdf(thread)}>Save as PDF</button>
      <button data-testid="close" onClick={() => open(null)}>
        Close
      </button>
      {thread.bodies.map((body) => (
        <p key={body}>{body}</p>
      ))}
      {isReplying && <Composer to={sender.address} onClose={() => setIsReplying(false)} />}
    </article>
  );
}
