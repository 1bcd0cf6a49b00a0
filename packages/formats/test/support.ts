import { InputError } from '../src/index.js';

/** The faults that `read` throws. Any other outcome fails the test. */
export function faultsOf(read) {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error.faults;
    throw error;
  }
  throw new Error('expected an InputError');
}

export const messageOf = (read) => new InputError(faultsOf(read)).message;
