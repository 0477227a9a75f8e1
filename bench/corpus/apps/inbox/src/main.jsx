import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { api } from './api.js';
import { MessageList } from './MessageList.jsx';
import { useMail } from './store.js';
import { Thread } from './Thread.jsx';
import './styles.css';

const client = new QueryClient({ defaultOptions: { queries: { staleTime: 60_000 } } });

function App() {
  const { data: messages } = useQuery({ queryKey: ['messages'], queryFn: () => api('messages') });
  const opened = useMail((mail) => mail.opened);
  if (!messages) return <p>Loading…</p>;
  return (
    <div className="panes">
      <MessageList messages={messages} />
      {opened ? <Thread key={opened.id} message={opened} /> : <p data-testid="no-thread">Choose a message.</p>}
    </div>
  );
}

createRoot(document.getElementById('root')).render(
  <QueryClientProvider client={client}>
    <App />
  </QueryClientProvider>,
);
