/** Text that is no number stays text, for a schema to quote in its complaint. */
export function readNumber(text: string | undefined): number | string | undefined {
  const number = Number(text?.replace("−", "-"));
  return text?.trim() && !Number.isNaN(number) ? number : text;
}
