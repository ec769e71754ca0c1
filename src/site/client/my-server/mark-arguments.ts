// The arguments that the server lacks, in the syntax line, the diagram and the list.
import { argumentAnchor, type ArgumentNode, argumentNodes } from '../../../grammar/argument-nodes.ts';
import { lackingArguments, type Target } from '../../../grammar/availability.ts';
import { isGroup } from '../../../model/argument.ts';
import type { Grammar } from '../../../model/command.ts';
import { unique } from '../../../text/data.ts';
import { all, create } from '../dom.ts';
import { added, badge, markLacking } from './marks.ts';
import { describeLack, nameOf } from './server.ts';

/** A word of the syntax that the server lacks. */
interface Lacking {
  node: ArgumentNode;
  /** Such as "needs 6.2". */
  why: string;
  /** It is not just the value of a keyword that is lacking for the same reason. */
  isNamed: boolean;
}

export function markArguments(grammar: Grammar, target: Target): void {
  const lacks = lackingArguments(grammar, target);
  const nodes = argumentNodes(grammar.arguments);
  const lacking = new Map<string, Lacking>();
  for (const node of nodes) {
    const lack = lacks.get(node.id);
    if (!lack || !isWord(node)) continue;
    const why = describeLack(target, lack.since);
    const isWithin = node.parent !== undefined && lacks.get(node.parent.id)?.since === lack.since;
    const isValueOfClause = isWithin && lacks.has(node.parent?.id ?? '') && !node.argument.token;
    lacking.set(node.id, { node, why, isNamed: !isValueOfClause || isFirstWord(node) });
  }
  if (lacking.size === 0) return;
  markSyntax(nodes, lacking);
  markDiagrams(lacks.keys(), lacking);
  markEntries(nodes, lacking, target);
  document
    .querySelector('.whole-syntax, .syntax:not(:has(+ .whole-syntax))')
    ?.after(legendOf(lacking, target));
}

function isWord({ argument }: ArgumentNode): boolean {
  return !isGroup(argument) || argument.token !== undefined;
}

/** Of a group that no keyword opens. */
function isFirstWord(node: ArgumentNode): boolean {
  return node.parent?.argument.token === undefined && node.parent?.children[0] === node;
}

function wordOf({ node: { argument } }: Lacking): string {
  return argument.token || argument.display;
}

/** Beside a word there is room only for the version, and a server has none to show. */
function versionIn({ why }: Lacking): string | undefined {
  return why.startsWith('needs ') ? `${why.replace('needs ', '')}+` : undefined;
}

function markSyntax(nodes: ArgumentNode[], lacking: Map<string, Lacking>): void {
  for (const { id } of nodes) {
    const lack = lacking.get(id);
    if (!lack) continue;
    const words = all(`.syntax :is([href="#${argumentAnchor(id)}"], [data-arg="${id}"])`);
    words.forEach(markLacking);
    const version = lack.isNamed && versionIn(lack);
    if (version) words[0]?.setAttribute('data-needs', version);
  }
}

function markDiagrams(ids: Iterable<string>, lacking: Map<string, Lacking>): void {
  for (const id of ids) {
    const lack = lacking.get(id);
    for (const diagram of all('.railroad')) {
      const boxes = all<SVGElement>(`[data-arg="${id}"]`, diagram);
      boxes.forEach(markLacking);
      const version = lack?.isNamed && versionIn(lack);
      if (version && boxes[0]) labelBox(boxes[0], version);
    }
  }
}

/** Writes on the upper edge of a box, at its end. */
function labelBox(box: SVGElement, text: string): void {
  const measure = (name: string): number => Number(box.querySelector('rect')?.getAttribute(name));
  const label = document.createElementNS(box.namespaceURI, 'text');
  label.setAttribute('class', 'needs');
  label.setAttribute('x', String(measure('x') + measure('width')));
  label.setAttribute('y', String(measure('y') + 3));
  label.textContent = text;
  box.append(added(label));
}

/** An entry may tell of several arguments. If the server has some of them, the mark names the others. */
function markEntries(nodes: ArgumentNode[], lacking: Map<string, Lacking>, target: Target): void {
  const lineOf = ({ id }: ArgumentNode): Element | undefined => {
    const anchor = document.getElementById(argumentAnchor(id));
    return anchor?.closest('[data-explains]') ? (anchor.parentElement ?? undefined) : undefined;
  };
  for (const [line, told] of Map.groupBy(nodes.filter(isWord), lineOf)) {
    const lacks = told.flatMap(({ id }) => lacking.get(id) ?? []);
    // The page may name the server here already.
    const isSaid = all('.lacking', line ?? document).some((mark) =>
      mark.textContent.endsWith(nameOf(target)),
    );
    if (!line || isSaid) continue;
    const end = line.querySelector(':scope > :is(div, p, ul, ol, details, figure, a.traits)');
    for (const [why, some] of Map.groupBy(lacks, (lack) => lack.why)) {
      const words = unique(some.filter(({ isNamed }) => isNamed).map(wordOf));
      const isWhole = some.length === told.length;
      if (isWhole || words.length > 0)
        line.insertBefore(badge(isWhole ? why : `${words.join(', ')}: ${why}`), end);
    }
  }
}

/** Says in words what the marks mean: "Not on 5.0: KEEPTTL (needs 6.0); GET, EXAT (needs 6.2)." */
function legendOf(lacking: Map<string, Lacking>, target: Target): HTMLElement {
  const named = [...lacking.values()].filter(({ isNamed }) => isNamed);
  const parts = [...Map.groupBy(named, ({ why }) => why)].map(([why, some]) => [
    ...separated(
      unique(some.map(wordOf)).map((word) => [create('code', {}, word)]),
      ', ',
    ),
    'support' in target ? '' : ` (${why})`,
  ]);
  const lead = create('strong', {}, `Not on ${nameOf(target)}:`);
  return added(create('p', { class: 'on-legend' }, lead, ' ', ...separated(parts, '; '), '.'));
}

function separated(items: (Node | string)[][], separator: string): (Node | string)[] {
  return items.flatMap((item, index) => (index === 0 ? item : [separator, ...item]));
}
