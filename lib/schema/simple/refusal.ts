import { describe } from "../../syntax/describe";

/** Why a value does not fit a type. It is returned, and worded on demand, because a union discards most of them. */
export class Refusal {
  constructor(
    readonly given: unknown,
    /** Gives what follows "because", to the end of the last sentence. */
    readonly reason: () => string,
  ) {}

  /** A sentence without its subject, which is the path: `cannot be "EURO", because it has 4 characters…` */
  get message(): string {
    return `cannot be ${describe(this.given)}, because ${this.reason()}`;
  }
}
