import type { ReactElement } from 'react';
import { StyleSheet, Text, View } from 'react-native';
import { parts } from '../parts/parts';
import { useQuote } from '../prices/use-quote';
import type { Theme } from '../theme/theme';
import { useTheme } from '../theme/ThemeProvider';
import { Sparkline } from '../ui/Sparkline';

interface LiveQuoteProps {
  coinId: string;
  listedPrice: number;
  listedChangePercent: number;
}

/** The only piece of a row that a tick renders. */
export function LiveQuote({ coinId, listedPrice, listedChangePercent }: LiveQuoteProps): ReactElement {
  const styles = parts.useStyles(createStyles);
  const theme = useTheme();
  const { price, change, trend } = useQuote(coinId, listedPrice, listedChangePercent);

  return (
    <>
      <Sparkline prices={trend} width={56} height={26} colour={change < 0 ? theme.negative : theme.positive} />
      <View style={styles.figures}>
        <View>
          <parts.PriceFlash coinId={coinId} price={price} rose={price >= (trend.at(-2) ?? price)} />
          <Text style={styles.price}>{parts.formatPrice(price)}</Text>
        </View>
        <Text style={change < 0 ? styles.loss : styles.gain}>{parts.formatChange(change)}</Text>
      </View>
    </>
  );
}

const createStyles = (theme: Theme) =>
  StyleSheet.create({
    figures: { minWidth: 112, alignItems: 'flex-end', gap: 1, marginRight: -4 },
    price: {
      paddingHorizontal: 4,
      paddingVertical: 2,
      fontSize: 15,
      fontWeight: '600',
      fontVariant: ['tabular-nums'],
      color: theme.text,
    },
    gain: { paddingHorizontal: 4, fontSize: 13, fontVariant: ['tabular-nums'], color: theme.positive },
    loss: { paddingHorizontal: 4, fontSize: 13, fontVariant: ['tabular-nums'], color: theme.negative },
  });
