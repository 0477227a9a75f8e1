import { AGENT_PARAMETER, ROUTES_PARAMETER } from './protocol.js';

/** What a launch by cv-bench asks of the agent. */
export interface Invitation {
  agentUrl: string;
  /** Where a socket of the app should go. */
  route(url: string): string;
}

// A link gives ports and never a host, so no link can make the agent talk to another machine.
const loopback = (port: number): string => `ws://127.0.0.1:${port}`;
const isPort = (port: unknown): port is number => Number.isInteger(port) && Number(port) > 0 && Number(port) < 65_536;

/** Undefined for any launch but cv-bench's. React Native's own URL class cannot be relied on to parse a query. */
export function readInvitation(launchUrl: string | null): Invitation | undefined {
  const parameter = (name: string): string => new RegExp(`[?&]${name}=([^&#]*)`).exec(launchUrl ?? '')?.[1] ?? '';
  const [, digits, token] = /^(\d+)-(\w+)$/.exec(parameter(AGENT_PARAMETER)) ?? [];
  const port = Number(digits);
  if (!isPort(port)) return undefined;
  try {
    const [feedPort, ...sources] = JSON.parse(decodeURIComponent(parameter(ROUTES_PARAMETER))) as unknown[];
    if (!isPort(feedPort)) return undefined;
    const patterns = sources.map((source) => new RegExp(String(source)));
    return {
      agentUrl: `${loopback(port)}/${token}`,
      route: (url) =>
        patterns.some((pattern) => pattern.test(url))
          ? `${loopback(feedPort)}/ws/routed?url=${encodeURIComponent(url)}`
          : url,
    };
  } catch {
    return undefined;
  }
}
