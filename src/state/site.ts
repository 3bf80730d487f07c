/** The traced site that the scene is on. It lives outside the scene, which holds only its id. */
import { create } from 'zustand';
import type { SiteChoices } from '../files/sites/entries';
import type { Scenario } from '../model/scenario';
import type { MappedSite } from '../workers/site.worker';
import { Job } from './jobs';

interface SiteState {
  site: MappedSite | null;
  /** The id of a site that this browser was found not to have. */
  absent: string | null;
  /** The files of the last site that did not say with what power it was traced, so that they can be read again. */
  traced: { id: string; files: File[]; choices: SiteChoices } | null;
}

export const useSite = create<SiteState>(() => ({ site: null, absent: null, traced: null }));

/** The reading of a site that is to replace the scene. */
export const siteReading = new Job();

/** A scenario's site, once it is here. */
export function useSiteOf(scenario: Scenario): MappedSite | null {
  return useSite(({ site }) => (site && site.id === scenario.site?.id ? site : null));
}
