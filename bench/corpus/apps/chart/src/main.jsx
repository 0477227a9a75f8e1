import { createRoot } from 'react-dom/client';
import { CanvasChart } from './CanvasChart.jsx';
import { connect } from './feed.js';
import { LivePanel } from './LivePanel.jsx';
import './styles.css';

connect().then(([first, second]) =>
  createRoot(document.getElementById('root')).render(
    <main className="panels">
      <LivePanel coin={first} />
      <CanvasChart coin={second} />
    </main>,
  ),
);
