import type { RunOptions } from '../../config/options.ts';
import { type Diagnostic, toDiagnostic, usageError } from '../../model/diagnostic.ts';
import { checkReplaceable, writeMarkedFile } from '../../outputs/writer/marked-file.ts';
import { FILE_OUTPUTS, type FileKind, markedFileOf } from '../outputs.ts';
import { readFinished } from '../stages/read-reference.ts';

export interface FileResult {
  file: string;
  /** What it holds, such as `12 functions`. */
  contents: string;
  /** False if the file was already so. */
  written: boolean;
  diagnostics: Diagnostic[];
}

/** Writes an output that is one file. */
export async function writeFileOutput(kind: FileKind, options: RunOptions): Promise<FileResult> {
  const { label, language, make } = FILE_OUTPUTS[kind];
  const target = markedFileOf(kind, options);
  // Someone else's file is refused before the source is read, and not after.
  checkReplaceable(target);
  if (!language.endings.some((ending) => target.file.endsWith(ending))) {
    const rule = `--output must end in ${language.endings[0]}, not ${options.output}`;
    throw usageError(`The ${label.toLowerCase()} is ${language.name}, so ${rule}.`);
  }
  const materials = await readFinished(options);
  const { text, contents } = await make(materials);
  const diagnostics: Diagnostic[] = [];
  const written = writeMarkedFile(target, text, (problem) => {
    if (!materials.settings.disable.includes(problem.id)) diagnostics.push(toDiagnostic(problem));
  });
  return { file: target.file, contents, written, diagnostics };
}
