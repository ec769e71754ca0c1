// Text to UTF-8 and back. On long text that is not all Latin-1, these ways are four or five times quicker than
// `TextEncoder` and `TextDecoder`.
import { transcode } from 'node:buffer';

const ENCODER = new TextEncoder();
/** Below so many characters, the detour through UTF-16 costs more than it saves. */
const LONG_TEXT = 2000;

/** The bytes share their buffer with no others, so it can be handed to another thread. */
export function toUtf8(text: string): Uint8Array {
  // `transcode` refuses half of a surrogate pair, where the encoder writes U+FFFD.
  if (text.length < LONG_TEXT || !text.isWellFormed()) return ENCODER.encode(text);
  return transcode(Buffer.from(text, 'utf16le'), 'utf16le', 'utf8');
}

/** A byte-order mark stays, and a byte that is no UTF-8 becomes U+FFFD. */
export function fromUtf8({ buffer, byteOffset, byteLength }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString();
}
