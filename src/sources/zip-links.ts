const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const FILE_TYPE = 0o170000;
const SYMBOLIC_LINK = 0o120000;

/**
 * For each entry of a zip, in order, whether it is a symbolic link. Only the Unix mode in the central
 * directory says so, and fflate does not give it. The offsets are those of APPNOTE.TXT, section 4.3.
 */
export function zipLinks(bytes: Uint8Array): boolean[] {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = zip.lastIndexOf(END_RECORD);
  if (end < 0) throw new Error('it has no directory.');
  const isZip64 = end >= 20 && zip.readUInt32LE(end - 20) === ZIP64_LOCATOR;
  let at = isZip64 ? zip.readUInt32LE(zip.readUInt32LE(end - 12) + 48) : zip.readUInt32LE(end + 16);
  const links: boolean[] = [];
  while (zip.readUInt32LE(at) === DIRECTORY_ENTRY) {
    const mode = zip.readUInt16LE(at + 40);
    links.push((mode & FILE_TYPE) === SYMBOLIC_LINK);
    const nameExtraAndComment =
      zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
    at += 46 + nameExtraAndComment;
  }
  return links;
}
