/** A doc comment. Its text cannot end it, or start a tag of its own. */
export function docComment(
  text: (string | false | undefined)[],
  tags: [tag: string, text: string][] = [],
): string {
  const safe = (line: string): string =>
    line
      .replace(/[\s\p{C}]+/gu, ' ')
      .replaceAll('*/', '*\\/')
      .replace(/(^|[\s{*])@/g, '$1\\@')
      .trim();
  const paragraphs = text.flatMap((paragraph) => (paragraph ? [safe(paragraph)] : []));
  const lines = [
    ...paragraphs.flatMap((paragraph, index) => (index === 0 ? [paragraph] : ['', paragraph])),
    ...tags.map(([tag, said]) => `@${tag} ${safe(said)}`.trimEnd()),
  ];
  if (lines.length < 2) return lines.map((line) => `/** ${line} */\n`).join('');
  return `/**\n${lines.map((line) => `${` * ${line}`.trimEnd()}\n`).join('')} */\n`;
}

export function indented(code: string): string {
  return code.replace(/^(?=.)/gm, '  ');
}
