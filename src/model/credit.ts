import type { Credit } from './reference.ts';

/** The sentence that credits a source. `write` gives each piece of its text, which may have an address. */
export function creditSentence(
  { name = 'the source documentation', url, copyright, license, licenseUrl }: Credit,
  write: (text: string, url?: string) => string,
): string {
  const parts = [
    `Adapted from ${write(name, url)}`,
    copyright && `© ${write(copyright)}`,
    license && `under ${write(license, licenseUrl)}`,
  ];
  return `${parts.filter(Boolean).join(', ')}.`;
}
