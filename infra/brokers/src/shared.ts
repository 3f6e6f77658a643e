export interface Brokers {
  /** `host:port` */
  readonly kafka: string;
  /** `redis://host:port` */
  readonly redis: string;
}

/** Carries `Brokers`, as JSON, from the global set-up to the test workers. */
export const BROKERS_VARIABLE = 'TAILRACE_TEST_BROKERS';
