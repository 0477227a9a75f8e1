interface Closable {
  close(): Promise<void> | void;
}

/** The one owner of some resources. It releases them in reverse order, once, whatever fails. */
export class Scope {
  private readonly owned: Closable[] = [];
  private closing: Promise<void> | undefined;

  own<T extends Closable>(resource: T): T {
    this.owned.push(resource);
    // What finishes starting after the scope closed must not outlive it.
    if (this.closing) this.closing = this.closing.then(() => this.release());
    return resource;
  }

  /** Closing a resource fails whatever is waiting on it, and the work then unwinds by itself. */
  ownUntilAborted<T extends Closable>(resource: T, signal: AbortSignal): T {
    const stop = (): void => void resource.close();
    signal.addEventListener('abort', stop);
    this.own(resource);
    this.own({ close: () => signal.removeEventListener('abort', stop) });
    return resource;
  }

  close(): Promise<void> {
    return (this.closing ??= this.release());
  }

  private async release(): Promise<void> {
    for (let resource = this.owned.pop(); resource; resource = this.owned.pop()) {
      try {
        await resource.close();
      } catch {
        // A resource that cannot be closed is gone already, and the rest still must be.
      }
    }
  }
}

export async function withScope<T>(work: (scope: Scope) => Promise<T>): Promise<T> {
  const scope = new Scope();
  try {
    return await work(scope);
  } finally {
    await scope.close();
  }
}
