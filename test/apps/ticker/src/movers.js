export function countRisers(coins, prices) {
  let risers = 0;
  for (const coin of coins) {
    if (Number(prices[coin.id]) > Number(coin.price)) risers++;
  }
  return risers;
}
