import { once } from './data.ts';

const RIGHT_TO_LEFT_SCRIPTS = new Set([
  'Adlm',
  'Arab',
  'Hebr',
  'Mand',
  'Nkoo',
  'Rohg',
  'Samr',
  'Syrc',
  'Thaa',
]);

/** Whether a language is written from the right: `fa` and `az-Arab` are, and `az` is not. */
export const isRightToLeft: (lang: string) => boolean = once((lang: string) => {
  try {
    return RIGHT_TO_LEFT_SCRIPTS.has(new Intl.Locale(lang).maximize().script ?? '');
  } catch {
    // `--lang` takes some tags that `Intl` refuses.
    return false;
  }
});
