import { createContext, Script } from "node:vm";

const MILLISECONDS = 10_000;

let sandbox: { work?: () => unknown } | undefined;

/** Throws if `work` does not return in time. Only `node:vm` can interrupt a loop on this thread. */
export function withTimeLimit<Result>(work: () => Result): Result {
  sandbox ??= createContext({});
  sandbox.work = work;
  return new Script("work()").runInContext(sandbox, { timeout: MILLISECONDS });
}
