import type { ModelSolution } from '@amundsen/episodic';
import type { Configuration } from './model.js';
import type { Compilation } from './plan-compiler.js';
import type { Command } from './transitions.js';

/** The solution compiler (5.1): the steps of the control variables, and a command for each change of location. */
export function configurationsOf(
  { components, controls }: Compilation,
  { trajectories }: ModelSolution,
): Configuration[] {
  const owners = new Map(components.map((component) => [`${component.name}.location`, component]));
  const configurations = trajectories.flatMap(({ variable, steps }): Configuration[] => {
    if (controls.has(variable))
      return steps.map(({ event, time, value }) => ({ event, time, control: variable, value }));
    const owner = owners.get(variable);
    if (!owner) return [];
    return steps.slice(1).map(({ event, time, value: to }, i) => {
      const { control, value } = owner.commands.find((c) => c.from === steps[i].value && c.to === to) as Command;
      return { event, time, control: `${owner.name}.${control}`, value };
    });
  });
  return configurations.sort((a, b) => a.time - b.time).map((entry) => ({ ...entry, time: Math.max(0, entry.time) }));
}
