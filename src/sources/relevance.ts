const REFERENCE_WORD =
  /(^|[^a-z])(docs?|documentation|commands?|cmds?|references?|(web)?site|www|wiki|manual|topics|guides?|content|pages|metadata)([^a-z]|$)/i;
const FOREIGN_FOLDER =
  /^(_?deps|dependencies|(third|3rd)[-_]?party|vendor(ed)?|extern(al)?s?|contrib|themes?|tests?|testdata|fixtures|build|target)$/i;

/** True for the folder itself too. Both are paths within one source, whose root is `''`. */
export function isWithin(folder: string, path: string): boolean {
  return folder === '' || path === folder || path.startsWith(`${folder}/`);
}

/** Whether a folder lies on the way to, or within, one of the paths that the user named. */
export function isNamed(folder: string, named: string[]): boolean {
  return named.some((path) => path !== '' && (isWithin(folder, path) || isWithin(path, folder)));
}

/** A guess from names alone, for a folder that has not been seen from inside. */
export function couldHoldReference(folder: string, named: string[] = []): boolean {
  if (named.some((path) => isWithin(folder, path))) return true;
  const isForeign = folder.split('/').some((name) => FOREIGN_FOLDER.test(name));
  return !isForeign && (REFERENCE_WORD.test(folder) || isNamed(folder, named));
}
