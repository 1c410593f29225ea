/**
 * Parses a number. Other text is returned unchanged, so that a schema can quote it in its error.
 */
export function readNumber(text: string | undefined): number | string | undefined {
  const number = Number(text?.replace("−", "-"));
  return text?.trim() && !Number.isNaN(number) ? number : text;
}
