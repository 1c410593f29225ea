/** A contestant that crashes or takes too long is a finding, and must not end the run. */
export interface Attempted {
  failure?: string;
}

/** Runs a measurement, and gives its figures or the reason that there are none. */
export async function attempt<T extends object>(
  label: string,
  measure: () => Promise<T>,
): Promise<Partial<T> & Attempted> {
  console.error(`${label}...`);
  try {
    return await measure();
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    console.error(`  ${message}`);
    const nothing: Partial<T> = {};
    return { ...nothing, failure: message.split("\n")[0] };
  }
}

/** Stops waiting for `work` after a time. Stopping the work itself is up to the caller. */
export function withinLimit<T>(seconds: number, what: string, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const giveUp = () => reject(new Error(`${what} took over ${seconds} s`));
    const timer = setTimeout(giveUp, 1000 * seconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** One after another, since measurements must not compete for cores. */
export async function repeat<T>(times: number, measure: () => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  while (results.length < times) results.push(await measure());
  return results;
}
