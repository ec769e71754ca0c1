const MB = 1024 * 1024;

/** A source is not trusted. Each bound is well above real use. */
export const LIMITS = {
  pageBytes: 2 * MB,
  metadataBytes: 64 * MB,
  assetBytes: 32 * MB,
  downloadBytes: 512 * MB,
  unpackedBytes: 1024 * MB,
  files: 200_000,
  commands: 50_000,
  argumentLevels: 32,
  argumentsPerCommand: 5_000,
  dataLevels: 100,
  markdownLevels: 100,
  tableCells: 250_000,
  yamlAliases: 100,
  yamlValues: 100_000,
} as const;

/** Megabytes, or bytes where rounding would make the two look the same. */
export function overLimit(size: number, limit: number): string {
  const bytes = (count: number): string => `${count.toLocaleString('en-US')} bytes`;
  return megabytes(size) === megabytes(limit)
    ? `${bytes(size)}, over the limit of ${megabytes(limit)} (${bytes(limit)})`
    : `${megabytes(size)}, over the limit of ${megabytes(limit)}`;
}

export function megabytes(bytes: number): string {
  return `${Math.round((bytes / MB) * 10) / 10} MB`;
}
