import { InputError } from '@tailrace/basics';
import { GatewayClient, GatewayError, PlainHttpDropped } from '@tailrace/client';

export interface GatewayFlags {
  readonly url: string;
  readonly token?: string;
  readonly privateNetwork?: boolean;
}

export async function askGateway<Answer>(
  flags: Partial<GatewayFlags>,
  question: (client: GatewayClient) => Answer | Promise<Answer>,
): Promise<Answer> {
  try {
    return await question(new GatewayClient(flags));
  } catch (error) {
    return explainRefusal(error);
  }
}

/** Adds what to do next. A refusal of what the user gave, the token included, is wrong input. */
export function explainRefusal(error: unknown): never {
  if (!(error instanceof GatewayError)) throw error;
  if (error.status === undefined) {
    const cure =
      error instanceof PlainHttpDropped
        ? 'If it serves TLS, give an https --url'
        : 'Start it with tailrace serve, or give its --url';
    throw new Error(`${error.message}. ${cure}`);
  }
  if (error.retryable) throw error;
  const hint = error.status === 401 ? '. Set TAILRACE_TOKEN, or give --token' : '';
  throw new InputError(error.message + hint);
}
