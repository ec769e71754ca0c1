import { argumentAnchor } from '../grammar/argument-nodes.ts';
import { type Piece, syntaxPieces } from '../grammar/syntax/pieces.ts';
import type { Grammar } from '../model/command.ts';
import { escapeHtml } from '../text/escape.ts';

/** As far as `steps.css` goes. */
const DEEPEST_INDENT = 20;
/** On a phone a line wraps under its own indent, and never inside a short group. */
const SHORT_GROUP = /[[<][^[\]<>]{1,30}[\]>]+(?: \.\.\.)?/g;

/** A command's syntax as HTML. The words of the `linked` arguments lead to their explanations. */
export function syntaxHtml(command: Grammar, linked: string[]): string {
  const isLinked = new Set(linked);
  const hasTabStop = new Set<string>();
  const nameWords = command.name.split(' ');

  const wordHtml = ({ text, role, id = '' }: Piece): string => {
    const tag = role === 'token' ? 'b' : 'var';
    // "My server" finds a word's argument by its link, or else by this attribute.
    const argument = id === '' || isLinked.has(id) ? '' : ` data-arg="${id}"`;
    const word = `<${tag}${argument}>${escapeHtml(text)}</${tag}>`;
    if (!isLinked.has(id)) return word;
    const again = hasTabStop.has(id) ? ' tabindex="-1"' : '';
    hasTabStop.add(id);
    return `<a href="#${argumentAnchor(id)}"${again}>${word}</a>`;
  };
  // The name, or all of a line that could not be read.
  const untracedHtml = (text: string): string =>
    text.replace(/[^\s[\]<>|]+|[<>]/g, (word) => {
      if (/^[<>.]+$/.test(word)) return escapeHtml(word);
      const isKeyword = nameWords.includes(word) || /^[A-Z][A-Z\d_-]*$/.test(word);
      return wordHtml({ text: word, role: isKeyword ? 'token' : 'value' });
    });

  const lineHtml = (pieces: Piece[]): string => {
    // Brackets within a word are no group's.
    const outline = pieces.map(({ text, role }) => (role ? 'x'.repeat(text.length) : text)).join('');
    const edges = [...outline.matchAll(SHORT_GROUP)].flatMap(({ index, 0: group }) => [
      index,
      index + group.length,
    ]);
    let [html, at, passed] = ['', 0, 0];
    const crossEdges = (): void => {
      for (; edges[passed] === at; passed++) html += passed % 2 === 0 ? '<i>' : '</i>';
    };
    for (const piece of pieces) {
      const end = at + piece.text.length;
      while (at < end) {
        crossEdges();
        const stop = piece.role ? end : Math.min(end, edges[passed] ?? end);
        html += piece.role ? wordHtml(piece) : untracedHtml(outline.slice(at, stop));
        at = stop;
      }
    }
    crossEdges();
    return `<span data-indent="${Math.min(outline.search(/\S/), DEEPEST_INDENT)}">${html}\n</span>`;
  };
  return syntaxPieces(command).map(lineHtml).join('');
}
