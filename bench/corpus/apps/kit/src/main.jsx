import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { App } from './App.jsx';
import { ErrorBoundary } from './ErrorBoundary.jsx';
import { connect, store } from './store.js';
import './styles.css';

store.dispatch(connect(40));

createRoot(document.getElementById('root')).render(
  <Provider store={store}>
    <ErrorBoundary>
      <App />
    </ErrorBoundary>
  </Provider>,
);
