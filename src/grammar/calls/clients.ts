/** The clients that "Copy as" writes calls for. */
export const CLIENTS = [
  'redis-cli',
  'node-redis',
  'redis-py',
  'go-redis',
  'Jedis',
  'StackExchange.Redis',
  'phpredis',
  'redis-rb',
  'redis-rs',
  'Redix',
] as const;

export type Client = (typeof CLIENTS)[number];
