import { ChangeCell, CoinCell, PriceCell } from './cells.jsx';
import { formatCompact, formatPrice } from './format.js';

export const defaultColumn = { flex: 1, sortable: true };

export const columns = [
  { field: 'name', headerName: 'Coin', flex: 2, cellRenderer: CoinCell },
  { field: 'price', type: 'rightAligned', cellRenderer: PriceCell },
  { field: 'change24h', headerName: '24 h', type: 'rightAligned', cellRenderer: ChangeCell },
  { field: 'low', type: 'rightAligned', valueFormatter: ({ value }) => formatPrice(value) },
  { field: 'high', type: 'rightAligned', valueFormatter: ({ value }) => formatPrice(value) },
  { field: 'marketCap', type: 'rightAligned', valueFormatter: ({ value }) => formatCompact(value) },
];
