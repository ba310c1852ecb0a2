/** What an option is, and the readers of common values. */

import { type Settings, UsageError } from "./settings.ts";

export interface Option {
  /**
   * An option that takes a value takes it joined on if its spelling ends in `=` or `-`, and otherwise also as the next word.
   * An option under `-C` may leave its value out to mean `yes`.
   */
  readonly spellings: readonly string[];
  /** What `--help` calls the value. Null when there is none. */
  readonly value: string | null;
  readonly help: string;
  apply(settings: Settings, value: string): unknown;
}

/** `syntax` is the spellings with commas between, then the name of the value after two spaces. */
export function option(syntax: string, help: string, apply: Option["apply"]): Option {
  const [spellings, value = null] = syntax.split("  ");
  return { spellings: spellings.split(", "), value, help, apply };
}

export const set =
  <Key extends keyof Settings>(key: Key, read: (value: string) => Settings[Key]): Option["apply"] =>
  (settings, value) => {
    settings[key] = read(value);
  };

export function choice<const Choice extends string | number>(...choices: readonly Choice[]): (value: string) => Choice {
  return (value) =>
    choices.find((choice) => String(choice) === value) ?? refuse(`must be one of ${choices.join(", ")}`);
}

export function refuse(problem: string): never {
  throw new UsageError(problem);
}

export const unsupported = (): never => refuse("is not supported yet");
export const verbatim = (value: string): string => value;
export const truth = (value: string): boolean =>
  /^(y|on|true)/.test(choice("yes", "no", "y", "n", "on", "off", "true", "false")(value));
export const count = (value: string): number => (/^\d+$/.test(value) ? Number(value) : refuse("must be a number"));
export const words = (value: string): string[] => value.trim().split(/\s+/);

/** Splits `name=value`, or gives a null value. */
export function pair(text: string): [string, string | null] {
  const at = text.indexOf("=");
  return at < 0 ? [text, null] : [text.slice(0, at), text.slice(at + 1)];
}
