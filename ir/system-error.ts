/** The failures of the operating system, in words for a message. */

/** Turns Node's `ENOENT: no such file or directory, open 'x'` into its middle part. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return (
    /^E[A-Z]+: ([^,]+)/.exec(message)?.[1].replace("illegal operation on a directory", "it is a folder") ?? message
  );
}
