const SECONDS_PER_DAY = 86400;
const SECONDS_PER_HOUR = 3600;

/** A moment, as the clocks of some time zone show it. */
export interface Moment {
  /** Seconds since 1970. */
  time: number;
  /** Its UTC fields are what the clocks show. */
  clock: Date;
  /** Seconds ahead of UTC, or nothing for UTC itself. */
  offset: number | undefined;
}

function localOffset(time: number): number {
  return Math.round(new Date(time * 1000).getTimezoneOffset() * -60);
}

/** Nothing for a time that the calendar does not reach. */
export function momentAt(time: number, isUtc: boolean): Moment | undefined {
  const offset = isUtc ? undefined : localOffset(time);
  const clock = new Date((time + (offset ?? 0)) * 1000);
  return Number.isNaN(clock.getTime()) ? undefined : { time, clock, offset };
}

/** From 0. */
export function dayOfYear(clock: Date): number {
  const newYear = new Date(clock);
  newYear.setUTCMonth(0, 1);
  return Math.round((clock.getTime() - newYear.getTime()) / 1000 / SECONDS_PER_DAY);
}

/** Whether local clocks are ahead of where they stand in January or in July. */
export function isSummerTime({ time, clock, offset }: Moment): boolean {
  const newYear = time - dayOfYear(clock) * SECONDS_PER_DAY;
  return offset !== undefined && offset > Math.min(localOffset(newYear), localOffset(newYear + 182 * SECONDS_PER_DAY));
}

/** The time at which local clocks show these fields, which may overflow into each other. Months count from 1. */
export function localTime(
  [year, month, day, hour, minute, second]: number[],
  isSummer: boolean | undefined,
): number | undefined {
  const fields = new Date(0);
  fields.setUTCFullYear(year, month - 1, day);
  fields.setUTCHours(hour, minute, second);
  const date = new Date(2000, 0, 1, 12);
  date.setFullYear(fields.getUTCFullYear(), fields.getUTCMonth(), fields.getUTCDate());
  const time = date.setHours(fields.getUTCHours(), fields.getUTCMinutes(), fields.getUTCSeconds()) / 1000;
  const moment = momentAt(time, false);
  if (!moment) return undefined;
  if (isSummer === undefined || isSummer === isSummerTime(moment)) return time;
  return isSummer ? time - SECONDS_PER_HOUR : time + SECONDS_PER_HOUR;
}
