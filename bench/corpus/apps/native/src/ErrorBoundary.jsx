import { Component } from 'react';
import { Text } from 'react-native';

export class ErrorBoundary extends Component {
  state = { failed: false };

  static getDerivedStateFromError() {
    return { failed: true };
  }

  render() {
    return this.state.failed ? <Text>Something went wrong.</Text> : this.props.children;
  }
}
