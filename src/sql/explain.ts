import { orList } from "../validate/suggest.ts";

/** DuckDB's reason on one line, with advice that fits a scene in place of advice that does not. */
export function explain(message: string, sources: string[]): string {
  // The rest quotes the query as it was put together, which is not what the user wrote.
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
