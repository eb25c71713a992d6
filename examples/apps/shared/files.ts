/** Reading text as people save it, and writing files whole or not at all. */
import { isUtf8 } from 'node:buffer';
import { closeSync, existsSync, openSync, readFileSync, readSync, realpathSync } from 'node:fs';
import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { InputError } from './errors.js';

function failure(action: string, path: string, error: unknown): InputError {
  const { errno, message } = error as NodeJS.ErrnoException;
  return new InputError(`cannot ${action} ${path}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}`);
}

/** UTF-16 with no mark shows in its first two bytes, if the text starts with an ASCII character. */
function encodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** The text of a file, without its byte-order mark and with `\n` for every kind of line end. */
export function readText(path: string): string {
  let text: string;
  try {
    const bytes = readFileSync(path);
    text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  } catch (error) {
    throw failure('read', path, error);
  }
  if (/^ply\s+format binary/.test(text)) throw new InputError(`${path}: this PLY file is binary; save it as ASCII`);
  if (text.includes('\0')) throw new InputError(`${path}: this is not text in UTF-8 or UTF-16`);
  if (text.trim() === '') throw new InputError(`${path}: the file is empty`);
  return text.replace(/\r\n?/g, '\n');
}

/** An error at an offset into a file's text, placed as `path:line:column`. */
export function errorAt(path: string, text: string, offset: number, cause: string): InputError {
  const lines = text.slice(0, offset).split('\n');
  return new InputError(`${path}:${lines.length}:${lines[lines.length - 1].length + 1}: ${cause}`);
}

/** Writes beside the target and renames, so that no reader ever sees half a file. */
export function writeAtomically(path: string, text: string): void {
  const target = existsSync(path) ? realpathSync(path) : path;
  const temporary = `${target}.${process.pid}.${Math.random().toString(36).slice(2)}.tmp`;
  try {
    writeFileSync(temporary, text);
    renameSync(temporary, target);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    throw failure('write', path, error);
  }
}

/** Writes a picture. It replaces an earlier picture but nothing else, so a slip such as `--svg in.json` is harmless. */
export function writeSvg(path: string, svg: string): void {
  if (existsSync(path) && !holdsPictureOrNothing(path)) {
    throw new InputError(`will not replace ${path}: it is not an SVG file`);
  }
  writeAtomically(path, svg);
}

function holdsPictureOrNothing(path: string): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const head = Buffer.alloc(1024);
    const descriptor = openSync(path, 'r');
    const length = readSync(descriptor, head);
    closeSync(descriptor);
    return length === 0 || /^\s*(<\?xml[^]*)?<svg\b/.test(head.toString());
  } catch (error) {
    throw failure('write', path, error);
  }
}
