import type { ComponentChildren, JSX } from 'preact';
import { formatNumber } from '../../time/clock.js';
import { Figure, Heading, Objective } from '../../widgets/heading.js';
import { counted, percent } from '../../widgets/words.js';
import type { Selection } from '../model/focus.js';
import type { Scene } from '../model/scene.js';

interface Props {
  title: string;
  scene: Scene;
  valid: boolean;
  tools?: ComponentChildren;
  visit(selection: Selection): void;
}

export function Summary({ title, scene, valid, tools, visit }: Props): JSX.Element {
  const { mission, plan, nodes, channels, clock } = scene;
  const planned = plan.objective !== null || plan.flows.length > 0;
  const rerouted = plan.flows.filter(({ segments }) => segments.length > 1).length;
  const busiest = [...channels.values()].filter(({ mean }) => mean > 0).sort((a, b) => b.mean - a.mean);
  const facts = [counted(nodes.length, 'node'), counted(mission.links.length, 'link')];
  if (mission.horizon) facts.push(clock.length(mission.horizon));
  const makespan = mission.objective === 'makespan';
  return (
    <Heading title={title} status={valid ? plan.status : 'invalid'} facts={facts.join(' · ')} tools={tools}>
      {planned && (
        <Figure
          name="Flows served"
          value={`${formatNumber(plan.flows.length)} of ${formatNumber(mission.flows.length)}`}
          note={`${plan.dropped.length} dropped, ${rerouted} rerouted`}
        />
      )}
      {plan.conflict && (
        <Figure
          name="Flows in conflict"
          value={`${formatNumber(plan.conflict.flows.length)} of ${formatNumber(mission.flows.length)}`}
          note={plan.conflict.links.length > 0 ? `over ${counted(plan.conflict.links.length, 'link')}` : undefined}
        />
      )}
      <Objective
        verdict={plan}
        name={makespan ? 'Makespan' : 'Utility'}
        format={makespan ? clock.length : formatNumber}
      />
      {busiest.length > 0 && (
        <div class="busiest">
          <dt>Busiest links, mean load</dt>
          {busiest.slice(0, 3).map(({ id, mean }) => (
            <dd key={id}>
              <button type="button" class="plain" title={id} onClick={() => visit({ kind: 'link', id })}>
                {id}
              </button>
              <span class="meter">
                <span style={{ width: `${Math.min(100, 100 * mean)}%` }} />
              </span>
              <span>{percent(mean)}</span>
            </dd>
          ))}
        </div>
      )}
    </Heading>
  );
}
