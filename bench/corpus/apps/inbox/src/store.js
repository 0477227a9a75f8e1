import { create } from 'zustand';

export const useMail = create((set) => ({
  opened: null,
  draft: '',
  open: (opened) => set({ opened, draft: '' }),
  write: (draft) => set({ draft }),
}));
