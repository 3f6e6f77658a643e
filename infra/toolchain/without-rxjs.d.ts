// Subscriptions are rxjs Observables, and the package holds its own copy of the code. A program that
// has installed rxjs gets its types. The compiler turns to a pattern like this only if there are none.
declare module '*rxjs' {
  export interface Observable<T> {
    subscribe(
      observer:
        | ((value: T) => void)
        | { next?(value: T): void; error?(error: unknown): void; complete?(): void },
    ): { readonly closed: boolean; unsubscribe(): void };
  }
}
