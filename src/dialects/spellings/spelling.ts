import type { Data } from '../../text/data.ts';
import type { MetadataKey } from './keys.ts';

/** One way of writing a command's metadata. */
export interface Spelling {
  /**
   * Its own keys of a command, as they are written, each with the key of redis-doc's that it stands for:
   * `{ params: 'arguments' }`. They mark a JSON file as metadata, and are read from front matter.
   */
  keys: Record<string, MetadataKey>;
  recognises: (entry: Data, setting: Setting) => boolean;
  /** Gives the entry in redis-doc's spelling. Keys that it does not know pass through. */
  convert: (entry: Data, setting: Setting) => Data;
}

/** What is known of an entry besides its own keys. */
export interface Setting {
  name?: string;
  /** It has a file to itself, named after it, as in a server's source tree. */
  ownFile?: boolean;
  /** It carries its own name, as a serialised object does, and is not a value in a map of names. */
  record?: boolean;
}
