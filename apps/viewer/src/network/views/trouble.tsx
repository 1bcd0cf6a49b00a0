import { formatRate } from '@amundsen/formats';
import type { Conflict, Suggestion } from 'amundsen';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Card } from '../../widgets/card.js';
import { Chips } from '../../widgets/chips.js';
import { counted } from '../../widgets/words.js';
import type { Focus, Selection } from '../model/focus.js';
import type { Request, Scene } from '../model/scene.js';

interface Props {
  scene: Scene;
  focus: Focus;
  requests: Request[];
  visit(selection: Selection): void;
  apply?(suggestion: Suggestion): void;
}

/** What could not be done, and why: the first thing that a reader wants to know. */
export function Trouble(props: Props): JSX.Element | null {
  const { conflict } = props.scene.plan;
  return conflict ? <Infeasible {...props} conflict={conflict} /> : <Dropped {...props} />;
}

function Infeasible({ scene, conflict, visit, apply }: Props & { conflict: Conflict }): JSX.Element {
  const { suggestions = [] } = scene.plan;
  return (
    <div class="verdicts">
      <Card
        title={scene.plan.flows.length > 0 ? 'Why not all required flows can run' : 'Why there is no plan'}
        kind="trouble"
      >
        <p class="lead">
          {conflict.message}
          {conflict.minimal &&
            conflict.flows.length > 1 &&
            ' Without any one of these flows, the rest of them can run.'}
        </p>
        <dl class="facts">
          <dt>Flows</dt>
          <dd>
            <Chips names={conflict.flows} onPick={(id) => visit({ kind: 'flow', id })} />
          </dd>
          {conflict.links.length > 0 && (
            <>
              <dt>Links</dt>
              <dd>
                <Chips names={conflict.links} onPick={(id) => visit({ kind: 'link', id })} />
              </dd>
            </>
          )}
        </dl>
      </Card>
      {suggestions.length > 0 && (
        <Card
          title={suggestions.length > 1 ? 'Any one of these changes gives a plan' : 'This change gives a plan'}
          kind="remedies"
        >
          <ul class="lines">
            {suggestions.map((suggestion) => (
              <li key={suggestion.message}>
                <span>{advice(scene, suggestion)}</span>
                {apply && (
                  <button type="button" onClick={() => apply(suggestion)}>
                    Apply
                  </button>
                )}
              </li>
            ))}
          </ul>
        </Card>
      )}
    </div>
  );
}

/** The suggestion's message, with times in the mission's own clock. */
function advice({ clock, requests }: Scene, suggestion: Suggestion): string {
  const { change, message } = suggestion;
  if (change === 'horizon' && Number.isFinite(suggestion.horizon))
    return `Move the horizon to ${clock.instant(suggestion.horizon)}.`;
  if (change === 'capacity' && Number.isFinite(suggestion.extra))
    return `Add ${formatRate(suggestion.extra)} to link ${suggestion.link}.`;
  const old =
    change === 'deadline' && Number.isFinite(suggestion.deadline) && requests.get(suggestion.flow)?.flow.deadline;
  if (change !== 'deadline' || typeof old !== 'number') return message;
  return `Move the deadline of ${suggestion.flow} from ${clock.instant(old)} to ${clock.instant(suggestion.deadline)}.`;
}

const FEW = 4;

function Dropped({ scene, focus, requests, visit }: Props): JSX.Element | null {
  const [open, setOpen] = useState(false);
  const total = scene.plan.dropped.length;
  if (total === 0) return null;
  const dropped = requests.filter((request) => request.dropped);
  const toggle = dropped.length > FEW && (
    <button type="button" class="plain" aria-expanded={open} onClick={() => setOpen(!open)}>
      {open ? 'Show fewer' : `Show all ${dropped.length}`}
    </button>
  );
  return (
    <Card title={`${counted(total, 'flow')} dropped`} kind="trouble" note={toggle}>
      <dl class="reasons">
        {(open ? dropped : dropped.slice(0, FEW)).map((request) => (
          <div key={request.id}>
            <dt>
              <button
                type="button"
                class="chip"
                aria-pressed={request === focus.request}
                onClick={() => visit({ kind: 'flow', id: request.id })}
              >
                {request.id}
              </button>
            </dt>
            <dd>{request.dropped?.reason}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
