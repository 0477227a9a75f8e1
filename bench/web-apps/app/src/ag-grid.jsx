import { AllCommunityModule, ModuleRegistry } from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import { useEffect, useState } from 'react';
import { subscribe } from './feed.js';

ModuleRegistry.registerModules([AllCommunityModule]);

const columns = [{ field: 'id' }, { field: 'price' }, { field: 'amount', editable: true }];
const getRowId = ({ data }) => data.id;
const rows = Array.from({ length: 200 }, (_, index) => ({ id: `order-${index}`, price: 1, amount: 1 }));

export function App() {
  const [api, setApi] = useState();
  const [total, setTotal] = useState(rows.length);
  useEffect(() => {
    if (!api) return;
    return subscribe((prices) => {
      for (const [index, { price }] of prices.slice(0, 10).entries())
        api.getRowNode(`order-${index}`).setDataValue('price', price);
    });
  }, [api]);
  function edited({ column }) {
    if (column.getId() !== 'amount') return;
    setTotal(rows.reduce((sum, { amount }) => sum + amount, 0));
  }
  return (
    <main style={{ height: 480 }}>
      <AgGridReact
        rowData={rows}
        columnDefs={columns}
        getRowId={getRowId}
        onGridReady={(event) => setApi(event.api)}
        onCellValueChanged={edited}
      />
      <p>Total {total}</p>
    </main>
  );
}
