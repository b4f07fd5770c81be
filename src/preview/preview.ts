import type { Diagnostic } from '../diagnostics/diagnostics.js';

/** A preview that is running. */
export interface Preview {
  /** The site's address, on loopback. */
  url: string;
  /** The address of the coverage overview. */
  overviewUrl: string;
  /** What was wrong when it started. */
  diagnostics: Diagnostic[];
  close(): Promise<void>;
}
