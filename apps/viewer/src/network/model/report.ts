import type { Mission, Plan, PlanSegment } from 'amundsen';

export interface MissionReport {
  kind: 'mission';
  mission: Mission;
  /** Without its control network, of which `slack` has what the page needs. */
  plan: Plan;
  /** For each flow of the plan, in its order. Empty if the plan fails its check. */
  slack: Slack[];
  revision?: Revision;
  faults: string[];
}

/** How a replan differs from the plan before it. */
export interface Revision {
  now: number;
  /** `ran` is what an interrupted flow had done. */
  changes: { flow: string; change: string; ran: PlanSegment[] }[];
}

/** What the control network allows a flow; `null` is no limit. */
export interface Slack {
  earliestStart: number;
  latestStart: number | null;
  latestEnd: number | null;
}
