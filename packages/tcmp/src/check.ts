import { checkSolution, type Value } from '@amundsen/episodic';
import { quote } from './faults.js';
import type { ControlPlan, Tcmp } from './model.js';
import { compile } from './plan-compiler.js';

/**
 * Everything that is wrong with a control plan at its printed times, in sentences; nothing if it is valid. The
 * trajectories must meet the goals, and the configurations, played to the automata, must bring them about.
 */
export function checkControlPlan(tcmp: Tcmp, plan: Omit<ControlPlan, 'control'> & { objective?: number }): string[] {
  const { model, components, controls } = compile(tcmp);
  const faults = checkSolution(model, plan);
  if (faults.length > 0) return faults;
  const times = new Map(plan.events.map(({ id, time }) => [id, time]));
  const steps = new Map(plan.trajectories.map(({ variable, steps }) => [variable, steps]));
  const played = new Map<string, { time: number; value: Value }[]>([...controls].map((control) => [control, []]));
  for (const { name } of components) {
    played.set(`${name}.location`, [{ time: 0, value: steps.get(`${name}.location`)?.[0].value as Value }]);
  }
  for (const { event, time, control, value } of plan.configurations) {
    if (times.get(event) !== time)
      faults.push(`${quote(control)} is set at ${time}, which is not the time of ${quote(event)}`);
    if (controls.has(control)) played.get(control)?.push({ time, value });
    for (const { name, commands } of components) {
      if (!control.startsWith(name)) continue;
      const locations = played.get(`${name}.location`) ?? [];
      const taken = commands.find(
        (command) =>
          `${name}.${command.control}` === control &&
          command.value === value &&
          command.from === locations.at(-1)?.value,
      );
      if (taken && taken.to !== taken.from) locations.push({ time, value: taken.to });
    }
  }
  for (const [variable, actual] of played) {
    const claimed = steps.get(variable)?.map(({ time, value }) => ({ time: Math.max(0, time), value }));
    if (JSON.stringify(actual) !== JSON.stringify(claimed))
      faults.push(`the configurations do not bring about the trajectory of ${quote(variable)}`);
  }
  return faults;
}
