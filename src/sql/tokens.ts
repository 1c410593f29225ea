/**
 * This pattern matches comments, three kinds of string, quoted names, parameters and words. They
 * are matched together because one can contain text that looks like another.
 */
const TOKEN =
  /--.*|\/\*[\s\S]*?\*\/|\be'(?:\\.|''|[^'\\])*'|'(?:''|[^'])*'|(\$[a-z_]*\$)[\s\S]*?\1|"((?:""|[^"])*)"|\$(\w+)|([\p{L}_][\p{L}\p{N}_$]*)/giu;

/** Returns the names in a SQL text, in lower case because DuckDB ignores case. */
export function namesIn(sql: string): Set<string> {
  return new Set(
    Array.from(sql.matchAll(TOKEN), ([, , quoted, , word]) =>
      (quoted?.replaceAll('""', '"') ?? word ?? "").toLowerCase(),
    ),
  );
}

/** Replaces each `$name` that is outside strings and comments. */
export function replaceParameters(sql: string, replacement: (name: string) => string): string {
  return sql.replace(TOKEN, (token, _tag, _quoted, name?: string) =>
    name === undefined ? token : replacement(name),
  );
}

/** Replaces a word, in any case, wherever it is outside strings, comments and quoted names. */
export function replaceWord(sql: string, word: string, replacement: string): string {
  return sql.replace(TOKEN, (token) => (token.toLowerCase() === word ? replacement : token));
}

export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Removes comments and a final semicolon, so that the SQL can be nested in other SQL. */
export function bare(sql: string): string {
  return sql
    .replace(TOKEN, (token) => (/^(--|\/\*)/.test(token) ? " " : token))
    .replace(/;\s*$/, "");
}

/** Returns each `$name` that is inside a string, where it is not a parameter. */
export function quotedParameters(sql: string): string[] {
  return Array.from(sql.matchAll(TOKEN), ([token]) =>
    token.startsWith("'") ? Array.from(token.matchAll(/\$(\w+)/g), ([, name]) => name) : [],
  ).flat();
}
