export const Status = {
  Success: 0,
  /** In the program or in the call. */
  Error: 1,
  /** In Swarf. */
  Fault: 101,
} as const;
