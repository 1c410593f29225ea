/** This error means that the command line is wrong, rather than an input file. */
export class UsageError extends Error {}
