import type { Link, Mission } from '../model/mission.js';
import type { Suggestion } from '../model/plan.js';

/** The mission with a suggestion carried out. The one given stays as it is. */
export function applySuggestion(mission: Mission, suggestion: Suggestion): Mission {
  switch (suggestion.change) {
    case 'drop':
      return keepFlows(mission, (id) => !suggestion.flows.includes(id));
    case 'deadline': {
      const { flow: id, deadline } = suggestion;
      return { ...mission, flows: mission.flows.map((flow) => (flow.id === id ? { ...flow, deadline } : flow)) };
    }
    case 'horizon':
      return { ...mission, horizon: suggestion.horizon };
    case 'capacity':
      return { ...mission, links: mission.links.flatMap((link) => widen(link, suggestion.link, suggestion.extra)) };
  }
}

/** The mission with only some of its flows, and the constraints that concern no others. */
export function keepFlows(mission: Mission, keep: (id: string) => boolean): Mission {
  const exists = (event: string): boolean => event === 'origin' || keep(event.slice(0, event.lastIndexOf('.')));
  return {
    ...mission,
    flows: mission.flows.filter(({ id }) => keep(id)),
    constraints: mission.constraints?.filter(({ from, to }) => exists(from) && exists(to)),
  };
}

/** In it every plan is optimal, so the search ends with the first. */
export function withoutObjective(mission: Mission): Mission {
  const flows = mission.flows.map((flow) => ({
    ...flow,
    utility: 0,
    fec: flow.fec?.map(({ source, parity }) => ({ source, parity })),
  }));
  return { ...mission, objective: 'utility', hopPenalty: 0, flows };
}

/** Adds capacity to the directed link with this id. A duplex link that has it is split in two. */
function widen(link: Link, id: string, extra: number): Link[] {
  const forward = { ...link, id: link.id ?? `${link.from}-${link.to}`, duplex: false };
  const backId = link.id === undefined ? `${link.to}-${link.from}` : `${link.id}:reverse`;
  const directions = link.duplex ? [forward, { ...forward, id: backId, from: link.to, to: link.from }] : [forward];
  if (directions.every((direction) => direction.id !== id)) return [link];
  const more = <Part extends { capacity?: number }>(part: Part): Part =>
    part.capacity === undefined ? part : { ...part, capacity: part.capacity + extra };
  return directions.map((direction) => {
    if (direction.id !== id) return direction;
    const available = direction.available?.map((window) => (Array.isArray(window) ? window : more(window)));
    return { ...more(direction), available };
  });
}
