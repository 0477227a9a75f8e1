import { configureStore, createSelector, createSlice } from '@reduxjs/toolkit';

const market = createSlice({
  name: 'market',
  initialState: { ids: [], coins: {} },
  reducers: {
    loaded(state, { payload }) {
      for (const coin of payload) {
        const price = Number(coin.price);
        state.ids.push(coin.id);
        state.coins[coin.id] = { ...coin, price, open: price / (1 + coin.change24h / 100) };
      }
    },
    ticked(state, { payload }) {
      for (const [id, price] of Object.entries(payload)) {
        const coin = state.coins[id];
        if (!coin) continue;
        coin.price = Number(price);
        coin.change24h = (coin.price / coin.open - 1) * 100;
      }
    },
  },
});

export const store = configureStore({ reducer: { market: market.reducer } });

export const connect = (limit) => async (dispatch) => {
  const response = await fetch(`/api/market/coins?limit=${limit}`);
  dispatch(market.actions.loaded((await response.json()).coins));
  const socket = new WebSocket(`ws://${location.host}/ws/prices`);
  socket.onmessage = (event) => {
    const message = JSON.parse(event.data);
    if (message.type === 'price') dispatch(market.actions.ticked(message.data));
  };
};

export const selectIds = (state) => state.market.ids;
export const selectCoins = (state) => state.market.coins;
export const selectCoin = (state, id) => state.market.coins[id];

export const selectSummary = createSelector([selectCoins], (coins) => {
  const all = Object.values(coins);
  const risers = all.filter((coin) => coin.change24h >= 0).length;
  const mean = all.reduce((sum, coin) => sum + coin.change24h, 0) / all.length;
  return { risers, fallers: all.length - risers, mean };
});
