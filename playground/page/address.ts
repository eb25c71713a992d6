/** The source in the fragment of an address, which browsers send to no server. */

const PREFIX = '#source=';
const MOST_BYTES = 200_000;

const TOO_LONG = `A link holds at most ${MOST_BYTES / 1000} KB of source.`;

async function through(bytes: Uint8Array<ArrayBuffer>, stream: GenericTransformStream): Promise<Uint8Array> {
  const reader = new Blob([bytes]).stream().pipeThrough<Uint8Array>(stream).getReader();
  const result: number[] = [];
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    if (result.length + chunk.value.length > MOST_BYTES) throw new RangeError(TOO_LONG);
    for (const byte of chunk.value) result.push(byte);
  }
  return Uint8Array.from(result);
}

export const holdsSource = (fragment: string): boolean => fragment.startsWith(PREFIX);

export async function toFragment(source: string): Promise<string> {
  const bytes = new TextEncoder().encode(source);
  if (bytes.length > MOST_BYTES) throw new RangeError(TOO_LONG);
  const packed = await through(bytes, new CompressionStream('deflate'));
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export async function fromFragment(fragment: string): Promise<string> {
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/');
    const packed = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
    return new TextDecoder().decode(await through(packed, new DecompressionStream('deflate')));
  } catch (error) {
    if (error instanceof RangeError) throw error;
    throw new Error('The source in this link is damaged. The link may have been cut short.', { cause: error });
  }
}
