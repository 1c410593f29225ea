import { orList } from "../validate/suggest.ts";

const DECLARE_THE_FILE = "Declare the file in the scene's data, and use its name there.";

/** DuckDB's own advice is to install an extension, which the lock forbids. */
const WITHOUT_EXTENSION: [RegExp, string][] = [
  [/with name "(read_\w+|\w+_scan)"/, DECLARE_THE_FILE],
  [
    /\bicu\b|^(Binder|Conversion) Error: (No function|Unimplemented).*WITH TIME ZONE/,
    "In a browser DuckDB has no time zones. Cast such a time with ::timestamp, which gives UTC, and add an offset such as interval 2 hour.",
  ],
  [
    /\bjson'? extension|extension 'json'/,
    `In a browser DuckDB has no JSON functions. Take a value out of the text with regexp_extract(text, '"key": *"([^"]*)"', 1), which works everywhere.`,
  ],
  [
    /exists in the \w+ extension|required extension/,
    "DuckDB is locked, and can load no extension. A connector can run the query in a database that has it.",
  ],
];

/** A connector may reject with anything, such as a text or the body of its server's answer. */
export function messageOf(error: unknown): string {
  const { message, error: inner } = Object(error);
  const found = message ?? inner ?? error;
  return typeof found === "string"
    ? found
    : (JSON.stringify(found ?? undefined) ?? "the connector failed, and gave no reason.");
}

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
  const missing = WITHOUT_EXTENSION.find(([pattern]) => pattern.test(reason));
  if (missing) {
    const [, name] = /with name "([^"]+)" is not in the catalog/.exec(reason) ?? [];
    return `${name ? `${name} is missing here.` : "This query cannot run here."} ${missing[1]}`;
  }
  if (/^Permission Error/.test(reason)) return `${reason}. ${DECLARE_THE_FILE}`;
  return reason;
}
