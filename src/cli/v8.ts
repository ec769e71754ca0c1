// V8's settings for long runs. They are set no sooner than needed, since from then on Node compiles its
// own modules afresh, which costs a short run a tenth of a second.
import { setFlagsFromString } from 'node:v8';

/** A thread's young generation starts at 1 MB, and `keepHeapSmall` would hold it there. Each page's trees would outlive it. */
export function giveThreadsRoom(): void {
  setFlagsFromString('--min-semi-space-size=16');
}

export function keepHeapSmall(): void {
  // Left to grow, the young generation alone takes over 130 MB.
  setFlagsFromString('--semi-space-growth-factor=1');
  // By default, garbage may grow to three times what is alive before it is collected. Here it is twice.
  setFlagsFromString('--heap-growing-percent=200');
  // A few huge pages would teach V8 to put every page's trees among the old objects, which are dear to collect.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // With two threads at work, the collector's helpers spend more time waiting for a core than they save.
  setFlagsFromString('--no-parallel-scavenge');
}

/** A build spreads its time over thousands of functions. Optimising them all takes a core that a second thread could use. */
export function optimiseLess(): void {
  setFlagsFromString('--invocation-count-for-maglev=2000');
  setFlagsFromString('--no-turbofan');
}
