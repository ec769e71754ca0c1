/** The titles of well-known groups, by id, for sources that do not give their own. */
export const GROUP_TITLES: Record<string, string> = {
  acl: 'ACL',
  bf: 'Bloom filter',
  cf: 'Cuckoo filter',
  cms: 'Count-min sketch',
  hll: 'HyperLogLog',
  hyperloglog: 'HyperLogLog',
  json: 'JSON',
  kv: 'KV',
  pubsub: 'Pub/Sub',
  'sorted-set': 'Sorted set',
  tdigest: 't-digest',
  timeseries: 'Time series',
  topk: 'Top-K',
  'vector-set': 'Vector set',
  vectorset: 'Vector set',
  zset: 'ZSet',
};
