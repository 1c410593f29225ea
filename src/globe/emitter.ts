type Listener<Value> = (value: Value) => void;

export class Emitter<Events> {
  private listeners: { [Name in keyof Events]?: Set<Listener<Events[Name]>> } = {};

  /** Returns the function that unsubscribes. */
  on<Name extends keyof Events>(name: Name, listener: Listener<Events[Name]>): () => void {
    const listeners = this.listeners[name] ?? new Set();
    this.listeners[name] = listeners.add(listener);
    return () => void listeners.delete(listener);
  }

  /** Returns whether there were any listeners. A listener that throws does not stop the others. */
  emit<Name extends keyof Events>(name: Name, value: Events[Name]): boolean {
    const listeners = [...(this.listeners[name] ?? [])];
    for (const listener of listeners) {
      try {
        listener(value);
      } catch (error) {
        reportError(error);
      }
    }
    return listeners.length > 0;
  }

  clear(): void {
    this.listeners = {};
  }
}
