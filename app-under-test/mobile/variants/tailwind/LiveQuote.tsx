import type { ReactElement } from 'react';
import { Text, View } from 'react-native';
import { parts } from '../../src/parts/parts';
import { useQuote } from '../../src/prices/use-quote';
import { useTheme } from '../../src/theme/ThemeProvider';
import { Sparkline } from '../../src/ui/Sparkline';

interface LiveQuoteProps {
  coinId: string;
  listedPrice: number;
  listedChangePercent: number;
}

/** The only piece of a row that a tick renders. */
export function LiveQuote({ coinId, listedPrice, listedChangePercent }: LiveQuoteProps): ReactElement {
  const theme = useTheme();
  const { price, change, trend } = useQuote(coinId, listedPrice, listedChangePercent);

  return (
    <>
      <Sparkline prices={trend} width={56} height={26} colour={change < 0 ? theme.negative : theme.positive} />
      <View className="-mr-1 min-w-[112px] items-end gap-[1px]">
        <View>
          <parts.PriceFlash coinId={coinId} price={price} rose={price >= (trend.at(-2) ?? price)} />
          <Text className="px-1 py-0.5 text-[15px] font-semibold text-ink-day dark:text-ink-night">
            {parts.formatPrice(price)}
          </Text>
        </View>
        <Text
          className={
            change < 0
              ? 'px-1 text-[13px] text-loss-day dark:text-loss-night'
              : 'px-1 text-[13px] text-gain-day dark:text-gain-night'
          }
        >
          {parts.formatChange(change)}
        </Text>
      </View>
    </>
  );
}
