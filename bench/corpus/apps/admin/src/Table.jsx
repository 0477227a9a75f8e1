import { memo, useState } from 'react';

const COLUMNS = ['name', 'site', 'model', 'status', 'battery', 'seen'];
const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' });
const { compare } = new Intl.Collator('en', { numeric: true });

function Row({ device }) {
  return (
    <tr>
      <td>{device.name}</td>
      <td>{device.site}</td>
      <td>{device.model}</td>
      <td className={device.status}>{device.status}</td>
      <td>{device.battery}%</td>
      <td>{DAY.format(device.seen)}</td>
    </tr>
  );
}

export const Table = memo(function Table({ devices, filter }) {
  const [order, setOrder] = useState('site');
  const rows = devices
    .filter(({ name, site }) => `${name} ${site}`.toLowerCase().includes(filter.toLowerCase()))
    .sort((a, b) => compare(String(a[order]), String(b[order])));
  return (
    <div className="scroller">
      <table data-testid="devices" data-filter={filter} data-order={order}>
        <thead>
          <tr>
            {COLUMNS.map((column) => (
              <th key={column}>
                <button data-testid={`sort-${column}`} onClick={() => setOrder(column)}>
                  {column}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((device) => (
            <Row key={device.id} device={device} />
          ))}
        </tbody>
      </table>
    </div>
  );
});
