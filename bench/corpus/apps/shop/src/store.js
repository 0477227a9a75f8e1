import { create } from 'zustand';
import { getData } from './data.js';

export const useShop = create((set) => ({
  products: null,
  basket: [],
  load: async () => set({ products: await getData('products') }),
  add: (product) => set(({ basket }) => ({ basket: [...basket.filter(({ id }) => id !== product.id), product] })),
}));
