import { useVirtualizer } from '@tanstack/react-virtual';
import { format } from 'date-fns';
import { memo, useRef } from 'react';
import { useMail } from './store.js';

const ROW_HEIGHT = 72;

const Row = memo(function Row({ message, top }) {
  const open = useMail((mail) => mail.open);
  const isOpen = useMail((mail) => mail.opened?.id === message.id);
  return (
    <button
      className="row"
      style={{ top }}
      aria-current={isOpen}
      data-testid={`message-${message.id}`}
      onClick={() => open(message)}
    >
      <b>{message.from}</b> <time>{format(message.sentAt, 'd MMM')}</time>
      <span>{message.subject}</span>
      <small>{message.preview}</small>
    </button>
  );
});

export function MessageList({ messages }) {
  const scroller = useRef(null);
  const rows = useVirtualizer({
    count: messages.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
  });
  return (
    <div ref={scroller} className="list">
      <div style={{ height: rows.getTotalSize(), position: 'relative' }}>
        {rows.getVirtualItems().map(({ index, start }) => (
          <Row key={messages[index].id} message={messages[index]} top={start} />
        ))}
      </div>
    </div>
  );
}
