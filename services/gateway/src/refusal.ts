/** An answer of `{ error, ...details }`, for a request that cannot be met. */
export class Refusal extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
    readonly details: object = {},
  ) {
    super(message);
  }
}
