/** What a site's reader is given, and what it gives back. */
import type { Roles, Site } from '../../model/site';
import type { Progress } from './builder';

/** A file, wherever it lies. A `File` of the page is one. */
export interface FileEntry {
  name: string;
  size: number;
  stream(): ReadableStream<Uint8Array>;
  /** Without this, an archive must be held in memory. */
  slice?(start: number, end: number): Pick<FileEntry, 'stream'>;
}

export interface SiteChoices {
  /** Wireless InSite's transmit power, which its file does not hold. */
  transmitDbm?: number;
  /** Nor does it hold the carrier, which only the page asks for. */
  carrierGhz?: number;
  /** The key of one of a folder's `sets`. */
  set?: string;
  /** In a table of several base stations, the one whose rows are read. */
  station?: string;
  /** The unit of each column of a table that gives none. */
  answers?: Partial<Record<string, string>>;
}

export interface SiteReading {
  site: Site;
  /** What it was read as, such as "Wireless InSite". */
  tool: string;
  /** What was assumed, left out or is in doubt, a sentence each. */
  notes: string[];
  /** The transmit power that was used, if the file needs one. */
  transmitDbm?: number;
  /** A folder's pairs of a transmitter and a receiver set, and the key of the one that was read. */
  sets?: { all: { key: string; label: string }[]; chosen: string };
  /** The receivers to which a table gave a role. */
  roles?: Roles;
}

/** One site among those that some files hold. */
export interface SiteSet {
  key: string;
  label: string;
  /** Null if no receiver has a path. */
  read(choices: SiteChoices, progress?: Progress): Promise<SiteReading | null>;
}
