// What every communicator checks and reports, so that they all behave alike.
import { isKeyArray, keyTypeOf, SortError } from '@bitonic/keys';
import { checkInteger, describe } from '@bitonic/keys/internal';
import type { Message } from './communicator.ts';

function checkMessages(name: string, messages: readonly Message[], size: number): void {
  if (!Array.isArray(messages)) {
    throw new TypeError(`${name} must be an array of { peer, bytes }; got ${describe(messages)}.`);
  }
  for (const message of messages) {
    checkInteger('peer', message?.peer, 0, size - 1);
    if (!isKeyArray(message.bytes) || keyTypeOf(message.bytes) !== 'u8') {
      throw new TypeError(`bytes must be a Uint8Array; got ${describe(message.bytes)}.`);
    }
  }
}

/** Throws unless these are valid arguments of `exchange` in a group of `size` ranks. */
export function checkExchange(sends: readonly Message[], receives: readonly Message[], size: number): void {
  checkMessages('sends', sends, size);
  checkMessages('receives', receives, size);
}

/** The error of an exchange that needs a rank which has left. */
export function rankClosed(rank: number): SortError {
  return new SortError('communication-failed', `Rank ${rank} closed its communicator before the exchange was done.`);
}

/** The error of a message whose two ends disagree. */
export function wrongLength(sender: number, expected: number): SortError {
  const message = `Expected ${expected} bytes from rank ${sender}, which sent another length. Run the same calls on every rank.`;
  return new SortError('communication-failed', message);
}
