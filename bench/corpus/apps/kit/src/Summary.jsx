import { AppBar, Toolbar, Typography } from '@mui/material';
import { useSelector } from 'react-redux';
import { selectSummary } from './store.js';

export function Summary() {
  const { risers, fallers, mean } = useSelector(selectSummary);
  return (
    <AppBar position="static" elevation={0}>
      <Toolbar variant="dense" sx={{ gap: 3 }}>
        <Typography variant="h6" sx={{ flexGrow: 1 }}>
          Markets
        </Typography>
        <Typography>{risers} up</Typography>
        <Typography>{fallers} down</Typography>
        <Typography>Mean {mean.toFixed(2)}%</Typography>
      </Toolbar>
    </AppBar>
  );
}
