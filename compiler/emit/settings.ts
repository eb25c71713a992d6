import type { Policy } from '../plan/cascade.js';

export interface Settings extends Policy {
  stats: boolean;
  /** Leaves out the fast form, so that a test can try the general one alone. */
  generalOnly: boolean;
}
