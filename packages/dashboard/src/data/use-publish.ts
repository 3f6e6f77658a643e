import type { Receipt, EventInput } from '@tailrace/events';
import { useState } from 'preact/hooks';
import { useSession } from './session.ts';
import { attempt, type Answer } from './use-answer.ts';

interface Publisher {
  readonly publish: (event: EventInput) => void;
  readonly reset: () => void;
  /** True from the click until a refusal, if one comes. */
  readonly isSent: boolean;
  readonly isAccepted: boolean;
  /** The gateway's refusal, or the pipeline's later rejection. */
  readonly error?: string;
}

export function usePublish(): Publisher {
  const { client, pulse } = useSession();
  const [sent, setSent] = useState<Answer<Receipt>>();
  const receipt = sent?.value?.receipt;
  const rejection = pulse.rejections.find(({ source }) => receipt && source.receipt === receipt);
  const error = sent?.error ?? rejection?.reason;
  return {
    publish(event) {
      setSent({});
      void attempt(() => client.publish(event)).then(setSent);
    },
    reset: () => setSent(undefined),
    isSent: sent !== undefined && error === undefined,
    isAccepted: receipt !== undefined && error === undefined,
    error,
  };
}
