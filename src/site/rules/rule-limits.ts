/** The text of a warning, if it is our added rules that take a file over a limit of Cloudflare Pages. */
export function limitWarnings(before: number, after: number, most: number, what: string): string[] {
  if (before > most || after <= most) return [];
  return [
    `With the rules for the locales, this has ${after} ${what}. Cloudflare Pages ignores all after the first ${most}, so if you deploy there, join some with a wildcard.`,
  ];
}
