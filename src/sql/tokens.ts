/** Comments, strings of three kinds, quoted names, parameters and words: whatever could hide another. */
const TOKEN =
  /--.*|\/\*[\s\S]*?\*\/|\be'(?:\\.|''|[^'\\])*'|'(?:''|[^'])*'|(\$[a-z_]*\$)[\s\S]*?\1|"((?:""|[^"])*)"|\$(\w+)|([\p{L}_][\p{L}\p{N}_$]*)/giu;

/** The names in some SQL, in lower case, as DuckDB compares them. */
export function namesIn(sql: string): Set<string> {
  return new Set(
    Array.from(sql.matchAll(TOKEN), ([, , quoted, , word]) =>
      (quoted?.replaceAll('""', '"') ?? word ?? "").toLowerCase(),
    ),
  );
}

/** Replaces each `$name`, but none in a string or a comment. */
export function replaceParameters(sql: string, replacement: (name: string) => string): string {
  return sql.replace(TOKEN, (token, _tag, _quoted, name?: string) =>
    name === undefined ? token : replacement(name),
  );
}

export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** SQL that can stand inside other SQL: without comments, or a semicolon at its end. */
export function bare(sql: string): string {
  return sql
    .replace(TOKEN, (token) => (/^(--|\/\*)/.test(token) ? " " : token))
    .replace(/;\s*$/, "");
}

/** The `$name`s in strings, where they are not parameters. */
export function quotedParameters(sql: string): string[] {
  return Array.from(sql.matchAll(TOKEN), ([token]) =>
    token.startsWith("'") ? (token.match(/(?<=\$)\w+/g) ?? []) : [],
  ).flat();
}
