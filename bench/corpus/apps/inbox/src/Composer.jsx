import * as Dialog from '@radix-ui/react-dialog';
import { useMutation } from '@tanstack/react-query';
import { api } from './api.js';
import { useMail } from './store.js';

export function Composer({ to, onClose }) {
  const draft = useMail((mail) => mail.draft);
  const write = useMail((mail) => mail.write);
  const reply = useMutation({
    mutationFn: (text) => api('replies', { to, text }),
    onSuccess: onClose,
  });
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="overlay" />
        <Dialog.Content className="dialog" data-testid="composer">
          <Dialog.Title>Reply</Dialog.Title>
          <Dialog.Description>To {to}</Dialog.Description>
          <textarea data-testid="draft" rows={6} value={draft} onChange={(event) => write(event.target.value)} />
          {reply.isError && <p role="alert">Your reply was not sent.</p>}
          <button data-testid="send" disabled={!draft || reply.isPending} onClick={() => reply.mutate(draft)}>
            Send
          </button>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
