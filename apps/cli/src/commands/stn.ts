import { readTemporalNetwork } from '@amundsen/formats';
import { type Conflict, dynamicControllability, strongControllability, TemporalNetwork } from '@amundsen/temporal';
import { EXIT, UsageError } from '../exit.js';
import { load } from '../io/input.js';
import { print } from '../io/terminal.js';
import { jsonOf } from '../views/json.js';
import { type Verdict, verdictText } from '../views/stn.js';

type Network = TemporalNetwork<string, string>;

export async function stnCommand(path: string, flags: { json?: boolean }): Promise<void> {
  const { origin, constraints } = await load(path, readTemporalNetwork);
  let verdict: Verdict;
  try {
    verdict = verdictOf(new TemporalNetwork<string, string>(origin, constraints));
  } catch (error) {
    throw error instanceof RangeError ? new UsageError(`${path}: ${error.message}`) : error;
  }
  process.exitCode = verdict.conflict ? EXIT.refuted : EXIT.ok;
  print(flags.json ? jsonOf(verdict) : verdictText(verdict));
}

function verdictOf(network: Network): Verdict {
  const consistent = network.isConsistent();
  const uncertain = network.constraints().some(({ contingent }) => contingent);
  const { controllable, conflict } = dynamicControllability(network);
  return {
    consistent,
    dynamicallyControllable: uncertain ? controllable : undefined,
    stronglyControllable: uncertain ? controllable && strongControllability(network).controllable : undefined,
    events: consistent ? network.events().map((id) => timesOf(network, id)) : undefined,
    conflict: conflict ? plain(conflict) : undefined,
  };
}

function timesOf(network: Network, id: string): NonNullable<Verdict['events']>[number] {
  const latest = network.latest(id);
  return { id, earliest: network.earliest(id), latest: latest < Infinity ? latest : null };
}

function plain({ reasons, excess }: Conflict<string, string>): Verdict['conflict'] {
  const bounds = reasons.map(({ constraint, bound }) => {
    const { label = null, from, to, contingent } = constraint;
    return { label, from, to, bound, value: constraint[bound], contingent };
  });
  return { excess, bounds };
}
