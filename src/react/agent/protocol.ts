/** Raised whenever the agent and cv-bench can no longer understand each other. */
export const AGENT_VERSION = 1;

/** In the launch link: the agent's port and a token, as `<port>-<token>`. */
export const AGENT_PARAMETER = 'cvBenchAgent';
/** In the launch link: the feed's port, then regular expressions for the sockets to send there, as a JSON list. */
export const ROUTES_PARAMETER = 'cvBenchRoutes';

export interface ElementQuery {
  testId?: string | undefined;
  text?: string | undefined;
  matches?: string | undefined;
  testIdMatches?: string | undefined;
  nth?: number | undefined;
}

export interface AgentRequest {
  id: number;
  method: string;
  args: unknown[];
}
