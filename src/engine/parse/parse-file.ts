// Reads one file and summarizes it for each variant that needs a summary of its own. Any thread may run this.
import { refusedSummary, summarize } from '../../summary/index.js';
import type { PackedSummary } from '../../summary/summary.js';
import { decodeSource } from '../../syntax/index.js';
import { describeFault } from '../runtime/fault.js';
import { hashOf, type Observation, readObserved } from '../inputs/observe.js';
import { conditionsOf, holdsFor, type SummaryConditions, type Variant } from './variant.js';

export interface ParseRequest {
  /** Absolute. */
  readonly path: string;
  /** Of a derived source, which is not on disk. */
  readonly text?: string;
  readonly variants: readonly Variant[];
}

export interface ParsedFile {
  readonly observation: Observation;
  readonly summaries: readonly ParsedSummary[];
}

export interface ParsedSummary extends SummaryConditions {
  readonly packed: PackedSummary;
}

export function parseFile({ path, text, variants }: ParseRequest): ParsedFile {
  if (text !== undefined) {
    const summaries = coverVariants(variants, (variant) => summarizeText(text, variant));
    return { observation: { stamp: '', hash: hashOf(text) }, summaries };
  }
  const { observation, bytes } = readObserved(path);
  if (!bytes) return refuseFile(variants, observation, observation.hash.slice(1, -1));
  const summaries = coverVariants(variants, (variant) => {
    const decoded = decodeSource(bytes, variant.codePage);
    return 'text' in decoded ? summarizeText(decoded.text, variant) : refusedSummary(decoded.refusal);
  });
  return { observation, summaries };
}

export function refuseFile(variants: readonly Variant[], observation: Observation, reason: string): ParsedFile {
  return { observation, summaries: coverVariants(variants, () => refusedSummary(reason)) };
}

function coverVariants(variants: readonly Variant[], make: (variant: Variant) => PackedSummary): ParsedSummary[] {
  const summaries: ParsedSummary[] = [];
  for (const variant of variants) {
    if (summaries.some((summary) => holdsFor(variant, summary))) continue;
    const packed = make(variant);
    summaries.push({
      packed,
      testedDefines: packed.testedDefines,
      conditions: conditionsOf(variant, packed.testedDefines),
    });
  }
  return summaries;
}

function summarizeText(text: string, { defines, languageVersion }: Variant): PackedSummary {
  try {
    return summarize(text, defines, languageVersion);
  } catch (error) {
    return refusedSummary(describeFault(error));
  }
}
