/** The command was called wrongly, as opposed to given bad input. */
export class UsageError extends Error {}
