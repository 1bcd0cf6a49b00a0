import type { ModelFault, Value, VariableDomain } from '@amundsen/episodic';
import { quote } from './faults.js';
import type { Automaton } from './model.js';

/** A transition between two given locations, and the assertion that takes it. */
export interface Command {
  readonly from: string;
  readonly to: string;
  readonly control: string;
  readonly value: Value;
}

type Report = (field: string, cause: string, unknown?: ModelFault['unknown']) => unknown;

/** The thesis assumes that any location can be commanded from any other, so that transitions never bind the search. */
export function commandsOf(automaton: Automaton, path: ModelFault['path'], faults: ModelFault[]): Command[] {
  const locations = Object.keys(automaton.locations);
  const others = (to: string): string[] => locations.filter((from) => from !== to);
  const { transitions, controls = {} } = automaton;
  if (!transitions)
    return locations.flatMap((to) => others(to).map((from) => ({ from, to, control: 'command', value: to })));

  const commands: Command[] = [];
  const before = faults.length;
  for (const [index, { from, to, guard }] of transitions.entries()) {
    const fault: Report = (field, cause, unknown) =>
      faults.push({ path: [...path, 'transitions', index, field], cause, unknown });
    for (const [field, name] of Object.entries({ from, to })) {
      if (name !== undefined && !locations.includes(name))
        fault(field, `unknown location ${quote(name)}`, { name, known: locations });
    }
    const assertion = assertionOf(guard, controls, fault);
    if (!assertion) continue;
    const { control, value } = assertion;
    for (const source of from === undefined ? others(to) : [from]) {
      const rival = commands.find(
        (c) => c.from === source && c.control === control && c.value === value && c.to !== to,
      );
      if (rival) fault('guard', `from ${quote(source)}, this guard also leads to ${quote(rival.to)}`);
      commands.push({ from: source, to, control, value });
    }
  }
  if (faults.length > before) return commands;
  for (const to of locations) {
    const from = others(to).find((source) => !commands.some((command) => command.from === source && command.to === to));
    if (from === undefined) continue;
    const cause = `unsupported automaton: each location needs a transition to each other, and ${quote(from)} has none to ${quote(to)}`;
    faults.push({ path: [...path, 'transitions'], cause });
  }
  return commands;
}

function assertionOf(
  guard: Record<string, Value>,
  controls: Record<string, VariableDomain>,
  fault: Report,
): { control: string; value: Value } | undefined {
  const [control, ...more] = Object.keys(guard);
  if (control === undefined || more.length > 0) fault('guard', 'unsupported guard: it must give one control one value');
  else if (!Object.hasOwn(controls, control))
    fault('guard', `unknown control ${quote(control)}`, { name: control, known: Object.keys(controls) });
  else {
    const value = discreteValue(controls[control], guard[control]);
    if (value !== undefined) return { control, value };
    fault('guard', `${quote(guard[control])} is not a discrete value of ${quote(control)}`);
  }
  return undefined;
}

function discreteValue(domain: VariableDomain, given: Value): Value | undefined {
  if (Array.isArray(domain)) return domain.find((value) => value === String(given));
  if (typeof domain === 'string' || domain.type !== 'integer') {
    return (typeof domain === 'string' ? domain : domain.type) === 'boolean' && typeof given === 'boolean'
      ? given
      : undefined;
  }
  return typeof given === 'number' && Number.isInteger(given) && domain.min <= given && given <= domain.max
    ? given
    : undefined;
}
