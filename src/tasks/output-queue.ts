import path from 'node:path';
import { catchDiagnostics, type Diagnostic } from '../diagnostics/diagnostics.js';
import type { Stage, StagedFile } from '../output/stage.js';
import type { Input } from '../project/input.js';
import type { FileOutput, Output } from '../site/outputs.js';
import type { OutputContent } from '../site/site-asset.js';
import { checksumOf } from '../text/digest.js';
import { toUtf8 } from '../text/utf8.js';

/** How much text waits to be encoded, and how many bytes wait to be staged. More would not fit in the processor's cache. */
const MOST_CHARACTERS = 200_000;
const MOST_BYTES = 2_000_000;

/** What has come of the outputs of one input file so far. */
export interface Outcome {
  /** Those that the manifest is to list. */
  staged: StagedFile[];
  /** After one of them could not be staged, the others are not tried. */
  failures: Diagnostic[];
}

interface Waiting {
  output: FileOutput;
  content: OutputContent;
  checksum: string | undefined;
  outcome: Outcome;
}

/**
 * Holds rendered outputs, and stages them together. Rendering, encoding and writing each push the others out of the
 * processor's cache, so a build is faster if it takes turns less often.
 */
export class OutputQueue {
  private readonly rendered: Waiting[] = [];
  private readonly encoded: Waiting[] = [];
  private characters = 0;
  private bytes = 0;

  constructor(
    private readonly stage: Stage,
    private readonly input: Input,
    /** Gives each staged page the `checksum` of its content. */
    private readonly isForCache: boolean,
  ) {}

  /** `outcome` is complete only after `flush`. */
  add(output: FileOutput, content: OutputContent, outcome: Outcome): void {
    this.rendered.push({ output, content, checksum: undefined, outcome });
    this.characters += content?.length ?? 0;
    if (this.characters > MOST_CHARACTERS) this.encode();
    if (this.bytes > MOST_BYTES) this.flush();
  }

  flush(): void {
    this.encode();
    this.bytes = 0;
    for (const { output, content, checksum, outcome } of this.encoded.splice(0)) {
      if (outcome.failures.length > 0) continue;
      const file = catchDiagnostics(outcome.failures, () => stageOutput(this.stage, this.input, output, content));
      if (!file) continue;
      file.checksum = checksum;
      outcome.staged.push(file);
    }
  }

  private encode(): void {
    this.characters = 0;
    for (const { output, content, outcome } of this.rendered.splice(0)) {
      const bytes = typeof content === 'string' ? toUtf8(content) : content;
      const checksum = bytes && this.isForCache && output.kind !== 'asset' ? checksumOf(bytes) : undefined;
      this.encoded.push({ output, content: bytes, checksum, outcome });
      this.bytes += bytes?.length ?? 0;
    }
  }
}

/** Stages an output, and returns it if the manifest is to list it. `text` is `undefined` for a plain copy. */
export function stageOutput(stage: Stage, input: Input, output: Output, text: OutputContent): StagedFile | undefined {
  const { path: outputPath, owner } = output;
  const inputPath = output.kind === 'generated' ? outputPath : output.file;
  // When the output is a generator's own folder, its assets are already in place, and are not ours to remove later.
  const isGeneratorsAsset =
    stage.folder === input.folder &&
    inputPath === outputPath &&
    (output.kind === 'asset' || (output.kind === 'generated' && input.assets.includes(outputPath)));
  if (isGeneratorsAsset) {
    if (text !== undefined) stage.write(outputPath, text);
    return undefined;
  }
  const isChanged =
    text === undefined ? stage.copy(outputPath, path.join(input.folder, inputPath)) : stage.write(outputPath, text);
  return { path: outputPath, owner, isChanged, checksum: undefined };
}
