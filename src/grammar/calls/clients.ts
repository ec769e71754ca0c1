/** The clients that "Copy as" writes calls for. */
export const CLIENTS = ['redis-cli', 'node-redis', 'redis-py', 'go-redis', 'Redix'] as const;

export type Client = (typeof CLIENTS)[number];
