/**
 * Returns what works out the seconds that a run has left, from its fraction, the seconds that it has
 * taken and its cost. internal/waiting/progress.go does the same for the command, and explains it.
 */
export function forecaster(): (
  fraction: number,
  seconds: number,
  cost?: number,
) => number | undefined {
  let older = { seconds: 0, fraction: 0 };
  let newer = older;
  return (fraction, seconds, cost = 0) => {
    const weight = Math.min(1, cost / 4);
    const share = fraction + (cost && weight / cost);
    if (share === 0) return undefined;
    const overall = ((1 - fraction) * (seconds + weight)) / share;
    if (seconds >= Math.max(1, 1.5 * newer.seconds))
      [older, newer] = [newer, { seconds, fraction }];
    if (older.seconds === 0) return overall;
    const gain = fraction - older.fraction;
    return Math.max(overall, (seconds - older.seconds) * (gain > 0 ? (1 - fraction) / gain : 1));
  };
}
