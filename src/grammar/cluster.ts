import type { Command } from '../model/command.ts';

const SENT_TO = new Map([
  ['all_shards', 'Clients should send it to every shard'],
  ['all_nodes', 'Clients should send it to every node, replicas too'],
  ['multi_shard', 'Clients may split the call by slot'],
]);

const REPLIES = new Map([
  ['agg_sum', ', and add up the replies'],
  ['agg_min', ', and take the lowest reply'],
  ['agg_max', ', and take the highest reply'],
  ['agg_logical_and', ', and combine the replies with AND'],
  ['agg_logical_or', ', and combine the replies with OR'],
  ['all_succeeded', ', and it must succeed on each'],
  ['one_succeeded', ', and one success is enough'],
]);

/** How a command behaves in a cluster, as far as its key specs and hints tell. */
export function describeCluster(
  { keySpecs, flags }: Pick<Command, 'keySpecs' | 'flags'>,
  hints: string[],
): string | undefined {
  const policy = (kind: string): string =>
    hints
      .map((hint) => hint.toLowerCase())
      .find((hint) => hint.startsWith(`${kind}_policy:`))
      ?.split(':')[1] ?? '';
  const sentTo = SENT_TO.get(policy('request'));
  const spread = sentTo && `${sentTo}${REPLIES.get(policy('response')) ?? ''}.`;
  if (policy('request').startsWith('all_')) return spread;

  const [first, ...others] = keySpecs;
  if (!first) return undefined;
  const noun = flags.includes('pubsub') ? 'channel' : 'key';
  const isSingle = others.length === 0 && first.find.type === 'range' && first.find.lastKey === 0;
  if (isSingle) return `Runs on the shard that owns its ${noun}.`;
  return [`All ${noun}s of one call must be in one hash slot.`, spread].filter(Boolean).join(' ');
}
