import { formatTime } from '@amundsen/formats';

/** How a mission tells the time: in UTC if it has an epoch, and otherwise from its start. */
export type Clock = (seconds: number) => string;

export function clockOf(epoch: string | undefined): Clock {
  if (epoch === undefined) return formatTime;
  const origin = Date.parse(epoch);
  return (seconds) => new Date(Math.round(origin + 1000 * seconds)).toISOString().replace('.000', '');
}
