import type { ReactElement } from 'react';
import type { Sentiment } from '../market/api.js';

export function Gauge({ value, classification }: Sentiment): ReactElement {
  return (
    <svg
      data-testid="sentiment-gauge"
      role="meter"
      aria-label="Fear and greed index"
      aria-valuenow={value}
      aria-valuetext={`${value}, ${classification}`}
      viewBox="-100 -96 200 124"
      textAnchor="middle"
      className="h-36 shrink-0"
    >
      <linearGradient id="gauge-scale">
        <stop stopColor="currentColor" className="text-loss" />
        <stop offset={0.5} stopColor="currentColor" className="text-caution" />
        <stop offset={1} stopColor="currentColor" className="text-gain" />
      </linearGradient>
      <path
        d="M-80 0a80 80 0 0 1 160 0"
        fill="none"
        stroke="url(#gauge-scale)"
        strokeWidth={12}
        strokeLinecap="round"
      />
      <circle cx={-80} r={9} transform={`rotate(${value * 1.8})`} className="fill-ink stroke-card stroke-4" />
      <text y={-8} className="fill-ink text-4xl font-bold">
        {value}
      </text>
      <g fontSize={10} className="fill-muted">
        <text x={-80} y={24}>
          Fear
        </text>
        <text x={80} y={24}>
          Greed
        </text>
      </g>
    </svg>
  );
}
