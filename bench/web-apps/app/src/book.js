import { subscribe } from './feed.js';

const history = [];

function movers(prices) {
  return prices.toSorted((a, b) => b.price - a.price).slice(0, 5);
}

subscribe((prices) => {
  history.push(...prices);
  history.splice(0, history.length - 500);
  postMessage(movers(prices));
});
