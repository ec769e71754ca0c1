/** Replaces one span of a text. Plugins make edits, not trees, so all else stays byte for byte. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** An edit that starts inside an earlier one is dropped: its text is gone. */
export function applyEdits(text: string, edits: Edit[]): string {
  let [result, done] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < done) continue;
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** Puts a link in a span. A `!` just before it is escaped, or the two would make an image. */
export function linkEdit(text: string, start: number, end: number, link: string): Edit {
  const afterBang = text[start - 1] === '!' && text[start - 2] !== '\\';
  return afterBang ? { start: start - 1, end, text: `\\!${link}` } : { start, end, text: link };
}
