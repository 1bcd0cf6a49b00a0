import { CommanderError } from 'commander';
import { EXIT, UsageError } from './exit.js';
import { printable } from './io/terminal.js';
import { program } from './program.js';

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = report(new UsageError(`cannot write the output: ${error.message}`));
  process.exit();
});
process.on('uncaughtException', (error) => process.exit(report(error)));

try {
  await program().parseAsync();
} catch (error) {
  process.exitCode = report(error);
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  if (error instanceof UsageError || name === 'InputError') {
    for (const line of message.split('\n')) console.error(`${/^\s/.test(line) ? '' : 'error: '}${printable(line)}`);
    return EXIT.badInput;
  }
  console.error(`internal error: ${process.env.AMUNDSEN_DEBUG ? stack : message}`);
  console.error('This is a fault of Amundsen. Please report it with the input; AMUNDSEN_DEBUG=1 shows where it arose.');
  return EXIT.fault;
}
