import { countRisers } from './movers.js';

export function Summary({ coins, prices }) {
  return <p data-testid="summary">{countRisers(coins, prices)} up</p>;
}
