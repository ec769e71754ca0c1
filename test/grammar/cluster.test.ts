import { expect, test } from 'vitest';
import { describeCluster } from '../../src/grammar/cluster.ts';

const keys = (lastKey) => [{ find: { type: 'range', lastKey }, flags: [] }];

test.each([
  [keys(0), [], 'Runs on the shard that owns its key.'],
  [keys(-1), [], 'All keys of one call must be in one hash slot.'],
  [
    keys(-1),
    ['REQUEST_POLICY:MULTI_SHARD'],
    'All keys of one call must be in one hash slot. Clients may split the call by slot.',
  ],
  [
    [],
    ['request_policy:all_shards', 'response_policy:agg_sum'],
    'Clients should send it to every shard, and add up the replies.',
  ],
  [[], [], undefined],
])('in a cluster: %#', (keySpecs, hints, said) =>
  expect(describeCluster({ keySpecs, flags: [] }, hints)).toBe(said),
);
