/** The first of `stem`, `stem-2`, `stem-3` and so on that is not taken, with its ending. It is then taken. */
export function freeName(stem: string, ending: string, taken: Set<string>): string {
  let name = stem + ending;
  for (let number = 2; taken.has(name); number++) name = `${stem}-${number}${ending}`;
  taken.add(name);
  return name;
}
