import { AgGridReact } from 'ag-grid-react';
import { useEffect, useState } from 'react';
import { columns, defaultColumn } from './columns.js';
import { subscribe, withPrice } from './feed.js';

const getRowId = ({ data }) => data.id;

export function PriceGrid({ coins }) {
  const [api, setApi] = useState();

  useEffect(() => {
    if (!api) return;
    const rows = new Map(coins.map((coin) => [coin.id, coin]));
    return subscribe((prices) => {
      const update = [];
      for (const [id, price] of Object.entries(prices)) {
        const row = withPrice(rows.get(id), Number(price));
        rows.set(id, row);
        update.push(row);
      }
      api.applyTransaction({ update });
    });
  }, [api, coins]);

  return (
    <main className="markets">
      <AgGridReact
        rowData={coins}
        columnDefs={columns}
        defaultColDef={defaultColumn}
        getRowId={getRowId}
        rowHeight={36}
        animateRows={false}
        onGridReady={(event) => setApi(event.api)}
      />
    </main>
  );
}
