import { Card, Chip, Stack, Typography } from '@mui/material';
import { memo } from 'react';
import { useSelector } from 'react-redux';
import { selectCoin } from './store.js';

const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD', maximumFractionDigits: 4 });

export const CoinCard = memo(function CoinCard({ id }) {
  const coin = useSelector((state) => selectCoin(state, id));
  const color = coin.change24h < 0 ? 'error' : 'success';
  return (
    <Card className="coin" variant="outlined" sx={{ p: 1 }}>
      <Typography variant="body2" color="text.secondary" noWrap>
        {coin.name}
      </Typography>
      <Stack direction="row" sx={{ alignItems: 'center', justifyContent: 'space-between' }}>
        <Typography variant="subtitle1">{dollars.format(coin.price)}</Typography>
        <Chip size="small" variant="outlined" color={color} label={`${coin.change24h.toFixed(2)}%`} />
      </Stack>
    </Card>
  );
});
