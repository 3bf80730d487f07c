/** Reads and surveys sites. It is a worker of its own, so that only those who open a site load its readers. */
import { expose, transfer } from 'comlink';
import { UnitQuestion } from '../files/paths/columns';
import type { Progress } from '../files/sites/builder';
import { cityBlocks } from '../files/sites/cityBlocks';
import type { SiteChoices, SiteReading, SiteSet } from '../files/sites/entries';
import { packSite, unpackSite } from '../files/sites/packed';
import { readSite, siteSets } from '../files/sites/read';
import { isRecord } from '../files/validate';
import { CITY_ID, type Site } from '../model/site';
import { type Survey, surveyOf } from '../model/survey';
import { type SiteField, siteField } from '../pictures/siteField';

export interface MappedSite extends Survey {
  field: SiteField;
}

function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  if (value instanceof ArrayBuffer) return [value];
  return isRecord(value) ? Object.values(value).flatMap(buffersIn) : [];
}

function handedOver<T extends object>(value: T): T {
  return transfer(value, [...new Set(buffersIn(value))]);
}

function mapped(site: Site, id?: string): MappedSite {
  const survey = surveyOf(site, id);
  return { ...survey, field: siteField(survey) };
}

const siteEndpoint = {
  /** A column without a unit, or a choice of sets, comes back as a question, since an error would lose its fields on the way. */
  async read(
    files: File[],
    choices: SiteChoices,
    progress: Progress,
  ): Promise<
    | (SiteReading & { mapped: MappedSite; packed: Blob })
    | Pick<UnitQuestion, 'column' | 'units'>
    | { choice: Pick<SiteSet, 'key' | 'label'>[] }
  > {
    try {
      const sets = choices.set === undefined ? await siteSets(files) : [];
      if (sets.length > 1) return { choice: sets.map(({ key, label }) => ({ key, label })) };
      const reading = await readSite(files, choices, progress);
      return handedOver({
        ...reading,
        mapped: mapped(reading.site),
        packed: packSite(reading.site),
      });
    } catch (error) {
      if (error instanceof UnitQuestion) return { column: error.column, units: error.units };
      throw error;
    }
  },
  stored: async (packed: Blob, id: string): Promise<MappedSite> =>
    handedOver(mapped(await unpackSite(packed), id)),
  city: (): MappedSite => handedOver(mapped(cityBlocks(), CITY_ID)),
};

export type SiteEndpoint = typeof siteEndpoint;

expose(siteEndpoint);
