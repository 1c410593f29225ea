/** A fault at a place in a file, such as `row 14`. The file's name is added by whoever knows it. */
export class FileError extends Error {
  constructor(
    readonly place: string,
    cause: string,
  ) {
    super(cause);
  }
}

/** Puts the file's name before any error's message. */
export function naming(name: string, error: unknown): Error {
  const { place, message } = error as Partial<FileError>;
  return new Error(`${place ? `${name}, ${place}` : name}: ${message ?? error}`, { cause: error });
}

/** Runs a library's parser, whose own words mean little to someone with a broken file. */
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

/** Such as `1 row` and `1,200 rows`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

const FEW = 5;

/** Counts things that must not pass in silence, and keeps the first few. */
export class Tally {
  count = 0;
  private readonly first: string[] = [];

  add(describe: () => string | number): void {
    if (this.count++ < FEW) this.first.push(String(describe()));
  }

  /** No note, or one such as `2 rows have no position: row 4, row 9.` */
  notes(noun: string, singular: string, plural: string): string[] {
    if (this.count === 0) return [];
    const examples = this.first.join(", ") + (this.count > FEW ? ", …" : ".");
    return [`${counted(this.count, noun)} ${this.count === 1 ? singular : plural}: ${examples}`];
  }
}

/** Returns a function that passes each different message on only once. */
export function withoutRepeats(warn: (message: string) => void): (message: string) => void {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) warn(message);
    said.add(message);
  };
}
