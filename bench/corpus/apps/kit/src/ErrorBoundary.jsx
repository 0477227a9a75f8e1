import { Alert } from '@mui/material';
import { Component } from 'react';

export class ErrorBoundary extends Component {
  state = { failed: false };

  static getDerivedStateFromError() {
    return { failed: true };
  }

  render() {
    return this.state.failed ? <Alert severity="error">Prices are unavailable.</Alert> : this.props.children;
  }
}
