import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { api } from './api.js';
import { Table } from './Table.jsx';

export function Devices() {
  const { data: devices } = useQuery({ queryKey: ['devices'], queryFn: () => api('devices') });
  const [filter, setFilter] = useState('');
  if (!devices) return <p>Loading…</p>;
  const download = () => import('./export.js').then(({ exportDevices }) => exportDevices(devices));
  return (
    <main>
      <input
        data-testid="filter"
        placeholder="Filter"
        value={filter}
        onChange={(event) => setFilter(event.target.value)}
      />
      <button onClick={download}>Export</button>
      <Table devices={devices} filter={filter} />
    </main>
  );
}
