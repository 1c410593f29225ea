import { orList } from "../validate/suggest.ts";

/** Shortens a DuckDB error to one line, and replaces its advice with advice that fits a scene. */
export function explain(message: string, sources: string[]): string {
  // The rest of the message quotes the generated query, which is not what the user wrote.
  const reason = message
    .split(/\n+LINE \d/)[0]
    .replace(/^Failed to [a-z ]+: /, "")
    .replace(/\s+/g, " ")
    .trim();
  if (/^Catalog Error: Table with name/.test(reason) && sources.length > 0)
    return `${reason.split(" Did you mean")[0]} The scene's data is ${orList(sources)}.`;
  if (/^Permission Error/.test(reason))
    return `${reason}. Declare the file in the scene's data, and use its name there.`;
  return reason;
}
