import type { ReadOptions } from "../io/options.ts";
import { READ_SETTINGS, type ReadSettings, readOptionsOf } from "../io/read-settings.ts";
import type { SchemaError } from "../validate/schema.ts";
import { UsageError } from "./usage-error.ts";

/**
 * Returns the flag for a reading option. `--country` already turns the globe, so the options
 * that name columns of places get longer names.
 */
export function flagOf(option: string): string {
  if (["country", "province", "city"].includes(option)) return `${option}-column`;
  return option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** This maps each reading flag to its option. */
export const READ_FLAGS = new Map(
  Object.keys(READ_SETTINGS).map((option) => [flagOf(option), option as keyof ReadOptions]),
);

export function optionsOfFlags(settings: ReadSettings): ReadOptions {
  try {
    return readOptionsOf(settings);
  } catch (error) {
    const { path, reason } = error as SchemaError;
    throw new UsageError(`--${flagOf(path)}: ${reason}`);
  }
}

/** Replaces the scene's option names in a reader's message with the matching flags. */
export function withFlagNames(message: string): string {
  return message
    .replace(/\boptions? ("\w+"(, | and )?)+/g, (list) =>
      list.replace(/"(\w+)"/g, (_, option) => `--${flagOf(option)}`),
    )
    .replace(/\bprojection "(reflect-y)"/g, "option --projection $1")
    .replace(
      /\bfilter ("(?:[^"\\]|\\.)*=(?:[^"\\]|\\.)*")/g,
      (_, text) => `--filter ${shellQuote(JSON.parse(text))}`,
    );
}

/** Quotes a user's text so that a shell passes it on unchanged. */
function shellQuote(text: string): string {
  const printable = text.replace(/\p{Cc}/gu, " ");
  return /["$`\\!]/.test(printable) ? `'${printable.replaceAll("'", "'\\''")}'` : `"${printable}"`;
}
