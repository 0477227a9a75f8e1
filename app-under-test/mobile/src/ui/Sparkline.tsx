import type { ReactElement } from 'react';
import Svg, { Path } from 'react-native-svg';
import { sparklinePath } from './sparkline-path';

interface SparklineProps {
  prices: readonly number[];
  width: number;
  height: number;
  colour: string;
}

export function Sparkline({ prices, width, height, colour }: SparklineProps): ReactElement {
  return (
    <Svg aria-hidden width={width} height={height}>
      <Path
        d={sparklinePath(prices, width, height)}
        fill="none"
        stroke={colour}
        strokeWidth={1.5}
        strokeLinecap="round"
        strokeLinejoin="round"
      />
    </Svg>
  );
}
