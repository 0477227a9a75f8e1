import { AllCommunityModule, ModuleRegistry } from 'ag-grid-community';
import { createRoot } from 'react-dom/client';
import { fetchCoins } from './feed.js';
import { PriceGrid } from './PriceGrid.jsx';
import './styles.css';

ModuleRegistry.registerModules([AllCommunityModule]);

fetchCoins(200).then((coins) => createRoot(document.getElementById('root')).render(<PriceGrid coins={coins} />));
