/** Reads source files as people save them. Loads no parser. */
import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';

export class EncodingFault extends Error {
  /** `before` is the text that precedes the fault, where it has a place. */
  constructor(
    message: string,
    readonly before?: string,
  ) {
    super(message);
  }
}

function decodeUtf8(bytes: Buffer): string {
  const text = bytes.toString('utf8');
  if (isUtf8(bytes)) return text;
  // The decoded text encodes to the same bytes up to the first replacement.
  const encoded = Buffer.from(text);
  let offset = encoded.findIndex((byte, index) => byte !== bytes[index]);
  while ((encoded[offset] & 0xc0) === 0x80) offset--;
  const message = `the byte 0x${bytes[offset].toString(16).toUpperCase()} is not valid UTF-8`;
  throw new EncodingFault(message, bytes.toString('utf8', 0, offset));
}

function decodeUtf16(bytes: Buffer, bigEndian: boolean): string {
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const text = (bigEndian ? units.swap16() : units).toString('utf16le');
  const invalid = /\p{Surrogate}/u.exec(text)?.index ?? (bytes.length % 2 === 1 ? text.length : undefined);
  if (invalid === undefined) return text;
  throw new EncodingFault('half a character is not valid UTF-16', text.slice(0, invalid));
}

function decode(bytes: Buffer): string {
  const head = bytes.toString('hex', 0, 4);
  if (/^(?:fffe0000|0000feff|..000000|000000..)/.test(head)) {
    throw new EncodingFault('the file is UTF-32 or is not text');
  }
  // With no byte-order mark, UTF-16 shows in the zero half of the first character: code starts with ASCII.
  if (/^(?:fffe|..00)/.test(head)) return decodeUtf16(bytes, false);
  if (/^(?:feff|00..)/.test(head)) return decodeUtf16(bytes, true);
  return decodeUtf8(bytes);
}

/**
 * The text of a file with no byte-order mark and with LF line ends, so that every checkout gives the same output.
 * That changes no program: JavaScript reads CR and CRLF as LF even in a template literal.
 */
export function textOfFile(file: string): string {
  // Reading a pipe or a device could wait for ever.
  if (!statSync(file).isFile()) throw new Error('it is not an ordinary file');
  return decode(readFileSync(file))
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n');
}
