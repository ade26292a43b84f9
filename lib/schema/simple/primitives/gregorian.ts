// Arithmetic on the proleptic Gregorian calendar. It uses bigints because XML Schema puts no limit on a year.

export const SECONDS_PER_DAY = 86_400n;

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_IN_400_YEARS = 146_097n;
const MONTHS_IN_400_YEARS = 4800n;
const MILLISECONDS_PER_DAY = 86_400_000;

export function daysInMonth(year: number, month: number): number {
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && isLeapYear ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0);
}

/** The number of the first day of a month, counted from a fixed day. `month` may lie outside 1 to 12. */
export function firstDayOf(year: bigint, month: bigint): bigint {
  // The calendar repeats every 400 years, so Date needs to know only one cycle.
  const months = (year - 2000n) * 12n + month - 1n;
  const cycles = months / MONTHS_IN_400_YEARS;
  const withinCycle = Date.UTC(2000, Number(months % MONTHS_IN_400_YEARS)) / MILLISECONDS_PER_DAY;
  return cycles * DAYS_IN_400_YEARS + BigInt(withinCycle);
}
