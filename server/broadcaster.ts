import { CONFLATE_ABOVE_BYTES, DROP_ABOVE_BYTES, DROP_AFTER_MS, TOO_SLOW_CODE } from './slow-clients.js';
import type { Message, PriceUpdate } from './socket-routes.js';
import type { Connection, Peer } from './source.js';
import { Subscription } from './subscription.js';

interface Client {
  peer: Peer;
  subscription: Subscription;
  /** Set while the client is too slow to be sent more. */
  backlog?: { sinceMs: number; latest: Map<string, PriceUpdate> };
}

/** Sends each client the prices it subscribed to, as fast as it reads them. */
export class Broadcaster {
  messages = 0;
  droppedClients = 0;
  readonly #clients = new Set<Client>();

  constructor(private readonly epochMs: number) {}

  add(peer: Peer, subscription: Subscription): Connection {
    const client: Client = { peer, subscription };
    const { route } = subscription;
    this.#clients.add(client);
    return {
      receive: (data) => {
        const coins = route.readSubscription?.(data);
        if (coins) client.subscription = new Subscription(route, coins);
      },
      close: () => void this.#clients.delete(client),
    };
  }

  publish(updates: PriceUpdate[], atMs: number): void {
    const encoded = new Map<string, Message | undefined>();
    for (const client of this.#clients) {
      const { subscription } = client;
      if (client.backlog || client.peer.bufferedBytes() > CONFLATE_ABOVE_BYTES) {
        this.#conflate(client, updates, atMs);
        continue;
      }
      if (!encoded.has(subscription.key)) encoded.set(subscription.key, this.#encode(subscription, updates, atMs));
      this.#send(client, encoded.get(subscription.key), atMs);
    }
  }

  ping(atMs: number): void {
    for (const client of this.#clients) {
      if (!client.backlog) this.#send(client, client.subscription.route.ping, atMs);
    }
  }

  closeAll(code: number, atMs: number): void {
    const clients = [...this.#clients];
    this.#clients.clear();
    for (const { peer } of clients) peer.close(code, atMs);
  }

  #conflate(client: Client, updates: PriceUpdate[], atMs: number): void {
    const { sinceMs, latest } = (client.backlog ??= { sinceMs: atMs, latest: new Map<string, PriceUpdate>() });
    for (const update of client.subscription.select(updates)) latest.set(update.coin, update);

    const bufferedBytes = client.peer.bufferedBytes();
    if (bufferedBytes <= CONFLATE_ABOVE_BYTES) {
      client.backlog = undefined;
      this.#send(client, this.#encode(client.subscription, [...latest.values()], atMs), atMs);
    } else if (bufferedBytes > DROP_ABOVE_BYTES || atMs - sinceMs >= DROP_AFTER_MS) {
      this.#clients.delete(client);
      this.droppedClients++;
      client.peer.close(TOO_SLOW_CODE, atMs);
    }
  }

  #encode(subscription: Subscription, updates: PriceUpdate[], atMs: number): Message | undefined {
    const wanted = subscription.select(updates);
    return wanted.length > 0 ? subscription.route.encode(wanted, this.epochMs + atMs) : undefined;
  }

  #send(client: Client, message: Message | undefined, atMs: number): void {
    if (message === undefined) return;
    this.messages++;
    client.peer.send(message, atMs);
  }
}
