import { Box, createTheme, ThemeProvider } from '@mui/material';
import { useSelector } from 'react-redux';
import { CoinCard } from './CoinCard.jsx';
import { selectIds } from './store.js';
import { Summary } from './Summary.jsx';

const theme = createTheme({ shape: { borderRadius: 8 }, typography: { fontFamily: 'sans-serif' } });

export function App() {
  const ids = useSelector(selectIds);
  if (ids.length === 0) return null;
  return (
    <ThemeProvider theme={theme}>
      <Summary />
      <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(5, 1fr)', gap: 1, p: 1 }}>
        {ids.map((id) => (
          <CoinCard key={id} id={id} />
        ))}
      </Box>
    </ThemeProvider>
  );
}
