import { createChart, LineSeries } from 'lightweight-charts';
import { useEffect, useRef, useState } from 'react';
import { subscribe } from './feed.js';

const START = 1_700_000_000;

export function App() {
  const box = useRef();
  const [pointed, setPointed] = useState();
  const [firstBar, setFirstBar] = useState();
  useEffect(() => {
    const chart = createChart(box.current, { width: 800, height: 400 });
    const line = chart.addSeries(LineSeries);
    const points = Array.from({ length: 5000 }, (_, index) => ({
      time: START + index,
      value: 100 + Math.sin(index / 9),
    }));
    line.setData(points);
    chart.subscribeCrosshairMove(({ seriesData }) => {
      setPointed(seriesData.get(line)?.value);
    });
    chart.timeScale().subscribeVisibleLogicalRangeChange(({ from }) => setFirstBar(Math.round(from)));
    return subscribe(([{ price }]) => {
      points.push({ time: START + points.length, value: 100 + (price % 1) });
      line.update(points.at(-1));
    });
  }, []);
  return (
    <main>
      <div ref={box} data-testid="chart" />
      <p>{firstBar < 4850 ? 'Earlier' : 'Latest'}</p>
      {pointed && <p>Price {pointed.toFixed(2)}</p>}
    </main>
  );
}
