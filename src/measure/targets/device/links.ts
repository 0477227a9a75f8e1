import { AGENT_PARAMETER, ROUTES_PARAMETER } from '../../../react/agent/protocol.js';
import { socketPatterns } from '../feed/source.js';
import type { AgentLink } from './agent-link.js';
import type { StagedApp } from './staged-app.js';

/** The deep link that starts the app, with the query that the web target would give it. */
export function launchLink({ link, scenario, server }: StagedApp, { port, token }: AgentLink): string {
  const routes = [Number(new URL(server.origin).port), ...socketPatterns(scenario, server.origin)];
  const query = Object.entries({
    feed: server.origin,
    ...scenario.app.query,
    [AGENT_PARAMETER]: `${port}-${token}`,
    [ROUTES_PARAMETER]: JSON.stringify(routes),
  }).map((pair) => pair.map(encodeURIComponent).join('='));
  return `${link}${link.includes('?') ? '&' : '?'}${query.join('&')}`;
}

/** The deep link for a navigate step's path, or the step's own link if it is one. */
export function pathLink(link: string, to: string): string {
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(to)) return to;
  return link.replace(/\?.*/, '').replace(/([^/])$/, '$1/') + to.replace(/^\//, '');
}
