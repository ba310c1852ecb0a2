import { describeEnd, type Outcome } from "../process.ts";

/** How a failed command failed, without the positions and numbers that shrinking changes. */
export function signatureOf(outcome: Outcome): string {
  const { errors } = outcome;
  const [, pass = "", fault] = /internal compiler error: (?:(in the pass \S+,) on .*?: )?(.*)/.exec(errors) ?? [];
  const error = /\berror: .*/.exec(errors)?.[0] ?? /panicked at .*\n(.*)/.exec(errors)?.[1];
  const reason = fault === undefined ? (error ?? "") : `${pass} ${fault}`;
  return `${describeEnd(outcome)}${reason && `: ${reason.trim().replace(/\b\d+\b/g, "N")}`}`;
}
