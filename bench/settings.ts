import { parseArgs } from 'node:util';
import { loadBaseline, resolveCommit, type Baseline } from './baseline.js';

export interface Peer {
  name: string;
  command: string[];
}

export interface Settings {
  sections: string[];
  n: number;
  peers: Peer[];
  timeoutMs: number;
  tsplibFiles: string[];
  baseline?: Baseline;
}

const usage = (sections: string[]): string => `npm run bench -- [SECTION...] [options]

Sections (default: all, or overview with --against): ${sections.join(' ')}

  --against COMMIT       builds that commit apart, runs it in turns with the working tree, and
                         prints the ratios
  --n N                  side of the matrices (4096)
  --peer NAME=COMMAND    an outside solver; may be repeated. It is run as COMMAND FILE N, where FILE
                         holds N × N little-endian float32 costs row by row, and it prints
                         {"value": optimum, "ms": time}. COMMAND is split at spaces.
  --timeout SECONDS      for one run of a peer (30)
  --tsplib FILE          a TSPLIB file of points, for the section "hard"; may be repeated`;

/** Reads the command line, or explains it and exits. */
export async function readSettings(allSections: string[]): Promise<Settings> {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        against: { type: 'string' },
        n: { type: 'string', default: '4096' },
        peer: { type: 'string', multiple: true, default: [] },
        timeout: { type: 'string', default: '30' },
        tsplib: { type: 'string', multiple: true, default: [] },
        help: { type: 'boolean' },
      },
    });
    if (values.help) {
      console.log(usage(allSections));
      process.exit(0);
    }
    const unknown = positionals.find((name) => !allSections.includes(name));
    if (unknown) throw new Error(`There is no section "${unknown}".`);
    const { against } = values;
    const defaultSections = against === undefined ? allSections : ['overview'];
    return {
      sections: positionals.length > 0 ? positionals : defaultSections,
      n: readCount('--n', values.n),
      peers: values.peer.map(readPeer),
      timeoutMs: 1000 * readCount('--timeout', values.timeout),
      tsplibFiles: values.tsplib,
      baseline: against === undefined ? undefined : await loadBaseline(resolveCommit(against)),
    };
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${usage(allSections)}`);
    process.exit(2);
  }
}

function readCount(flag: string, text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new Error(`${flag} takes a whole number from 1 up, not "${text}".`);
}

function readPeer(text: string): Peer {
  const [, name, command] = /^([^=]+)=\s*(\S.*)$/.exec(text) ?? [];
  if (!command) throw new Error(`--peer takes NAME=COMMAND, not "${text}".`);
  return { name, command: command.trim().split(/\s+/) };
}
