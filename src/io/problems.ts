/** This error has a place in a file, such as `row 14`. The caller adds the file's name. */
export class FileError extends Error {
  constructor(
    readonly place: string,
    cause: string,
  ) {
    super(cause);
  }
}

/** Puts the file's name before any error's message. */
export function withFileName(name: string, error: unknown): Error {
  const { place, message } = error as Partial<FileError>;
  return new Error(`${place ? `${name}, ${place}` : name}: ${message ?? error}`, { cause: error });
}

/**
 * Runs a library's parser and rewords its errors, which mean little to someone with a broken file.
 */
export async function parsing<Result>(
  kind: string,
  parse: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await parse();
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new Error(`this ${kind} is damaged or cut short (${(error as Error).message}).`);
  }
}

/** Formats a count with its noun, such as `1 row` or `1,200 rows`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

const MAX_EXAMPLES = 5;

/** A tally counts problems that must be reported, and keeps the first few as examples. */
export class Tally {
  count = 0;
  private readonly samples: string[] = [];

  constructor(private readonly maxExamples = MAX_EXAMPLES) {}

  add(describe: () => string | number): void {
    if (this.count++ < this.maxExamples) this.samples.push(String(describe()));
  }

  /** Returns no note, or one such as `2 rows have no position: row 4, row 9.` */
  notes(noun: string, singular: string, plural: string): string[] {
    if (this.count === 0) return [];
    const examples = this.samples.join(", ") + (this.count > this.maxExamples ? ", …" : ".");
    return [`${counted(this.count, noun)} ${this.count === 1 ? singular : plural}: ${examples}`];
  }
}

/** Returns a function that passes on each distinct message only once. */
export function withoutRepeats(warn: (message: string) => void): (message: string) => void {
  const seen = new Set<string>();
  return (message) => {
    if (!seen.has(message)) warn(message);
    seen.add(message);
  };
}
