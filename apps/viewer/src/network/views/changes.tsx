import type { JSX } from 'preact';
import { Card } from '../../widgets/card.js';
import { Chips } from '../../widgets/chips.js';
import type { Selection } from '../model/focus.js';
import type { Scene } from '../model/scene.js';

/** For a replan: which flows it changed, by the kind of change. */
export function Changes({ scene, visit }: { scene: Scene; visit(selection: Selection): void }): JSX.Element | null {
  if (!scene.revision) return null;
  const { now, changes } = scene.revision;
  const kinds = [...new Set(changes.map(({ change }) => change))];
  return (
    <Card title={`Replanned at ${scene.clock.instant(now)}`} kind="changes">
      {kinds.length === 0 && <p>No flow had to change.</p>}
      {kinds.map((kind) => (
        <p key={kind}>
          <span class="muted">{kind}</span>
          <Chips
            names={changes.filter(({ change }) => change === kind).map(({ flow }) => flow)}
            onPick={(id) => visit({ kind: 'flow', id })}
          />
        </p>
      ))}
    </Card>
  );
}
