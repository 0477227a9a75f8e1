import { Component, type PropsWithChildren, type ReactElement, type ReactNode } from 'react';
import { Button, StyleSheet, Text, View } from 'react-native';
import type { Theme } from '../theme/theme';
import { ThemeProvider } from '../theme/ThemeProvider';
import { useThemedStyles } from '../theme/use-themed-styles';

interface State {
  message: string | undefined;
}

export class ErrorBoundary extends Component<PropsWithChildren, State> {
  override state: State = { message: undefined };

  static getDerivedStateFromError(error: unknown): State {
    return { message: error instanceof Error ? error.message : String(error) };
  }

  // React only logs a caught error. Crash reporters, and a benchmark that must not time this screen, need the event.
  override componentDidCatch(error: unknown): void {
    if (typeof reportError === 'function') reportError(error);
  }

  override render(): ReactNode {
    const { message } = this.state;
    if (message === undefined) return this.props.children;
    return (
      <ThemeProvider>
        <CrashScreen message={message} onRetry={() => this.setState({ message: undefined })} />
      </ThemeProvider>
    );
  }
}

// Uses no replaceable part: the launch that installs them may be what failed.
function CrashScreen({ message, onRetry }: { message: string; onRetry: () => void }): ReactElement {
  const styles = useThemedStyles(createStyles);
  return (
    <View role="alert" style={styles.screen}>
      <Text style={styles.title}>Something went wrong</Text>
      <Text style={styles.message}>{message}</Text>
      <Button title="Try again" onPress={onRetry} />
    </View>
  );
}

const createStyles = (theme: Theme) =>
  StyleSheet.create({
    screen: { flex: 1, justifyContent: 'center', gap: 16, padding: 32, backgroundColor: theme.background },
    title: { fontSize: 22, fontWeight: '700', color: theme.text },
    message: { fontSize: 15, lineHeight: 22, color: theme.textSecondary },
  });
